//! The alignment in `include_aligned!`, which may be a type or a constant.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Generics, Result};

use crate::syntax::request::{Request, Value, is_associated};
use crate::syntax::scope::Scope;
use crate::syntax::tokens::{self, Tokens, is_block, is_punct, is_word};

/// `$crate alignment, path`
pub(crate) fn expand(input: TokenStream) -> Result<TokenStream> {
    let mut input = Tokens::from_iter(input);
    input.truncate(input.len() - usize::from(input.last().is_some_and(|last| is_punct(last, ','))));
    let comma = input.iter().rposition(|token| is_punct(token, ',')).filter(|&comma| comma > 1);
    let comma = comma.ok_or_else(|| {
        Error::new(Span::call_site(), "expected an alignment and a path, as in `include_aligned!(64, \"font.bin\")`")
    })?;
    let (krate, source, path) = (&input[0], &input[1..comma], &input[comma + 1..]);

    let (name, generics) = (Ident::new("Self", Span::call_site()), Generics::default());
    let request = Request::parse(source.into(), Scope::new(&name, &generics)).map(|request| request.value);
    let alignment = match (request, source) {
        (_, [keyword, rest @ ..])
            if is_word(keyword, &["const"]) && rest.first().is_some_and(|first| !is_block(first)) =>
        {
            expression(rest)
        }
        _ if is_written_as_a_constant(source) => expression(source),
        (Ok(Value::Primitive(_, path)), _) if path.to_string().starts_with("c_") => type_or_constant(krate, &path),
        (Ok(Value::Primitive(_, ty) | Value::Type(ty) | Value::TypeOrVariant(ty)), _) => quote!(#krate::alignof!(#ty)),
        (Ok(Value::Name(path)), _) => type_or_constant(krate, &path),
        _ => expression(source),
    };
    Ok(quote! {
        #krate::Aligned::<[::core::primitive::u8], { #alignment }>::get(
            const { &#krate::Aligned::new(*::core::include_bytes!(#(#path)*)) },
        )
    })
}

/// A macro call, a name in capitals or an associated item: as a constant, these need no guess that could fail.
fn is_written_as_a_constant(source: &[TokenTree]) -> bool {
    let flat = tokens::flatten(&tokens::unwrap(source));
    match (flat.as_slice(), tokens::path_segments(&flat).as_deref()) {
        ([first, ..], _) if is_word(first, &["type"]) => false,
        ([.., bang, TokenTree::Group(_)], _) => is_punct(bang, '!'),
        ([.., TokenTree::Ident(_)], Some(path @ [.., name])) => {
            !name.contains(char::is_lowercase) || is_associated(&flat, path)
        }
        _ => false,
    }
}

fn type_or_constant(krate: &TokenTree, path: &TokenStream) -> TokenStream {
    quote!(#krate::__private::request!(use #path) as ::core::primitive::usize)
}

/// In parentheses, since a leading block would otherwise be a statement.
fn expression(source: &[TokenTree]) -> TokenStream {
    let source = source.iter().cloned().map(tokens::keep_precedence);
    quote!((#(#source)*))
}
