//! The alignment in `include_aligned!`, which may be a type or a constant.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Generics, Result};

use crate::syntax::request::{Request, Value};
use crate::syntax::scope::Scope;
use crate::syntax::tokens::{self, Tokens, is_punct, is_word};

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
    // A const parameter cannot be imported, and looks like any other name in capitals.
    let is_in_capitals = tokens::path_segments(&tokens::flatten(source))
        .and_then(|mut path| path.pop())
        .is_some_and(|name| !name.contains(char::is_lowercase));
    let alignment = match (request, source) {
        (Ok(Value::Primitive(_, ty) | Value::Type(ty)), _) => quote!(#krate::alignof!(#ty)),
        (Ok(Value::Name(path)), _) if !is_in_capitals => {
            quote!(#krate::__private::request!(use #path) as ::core::primitive::usize)
        }
        (_, [keyword, rest @ ..]) if is_word(keyword, &["const"]) && !matches!(rest, [TokenTree::Group(_)]) => {
            tokens::stream(rest)
        }
        _ => source.iter().cloned().map(tokens::keep_precedence).collect(),
    };
    Ok(quote! {
        #krate::Aligned::<[::core::primitive::u8], { #alignment }>::get(
            const { &#krate::Aligned::new(*::core::include_bytes!(#(#path)*)) },
        )
    })
}
