//! Requests where neither C nor we allow them.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Error, Meta};

use super::args::{Args, is_alignas};
use super::item::OtherItem;
use super::tokens::{self, Tokens, is_punct, is_word};
use crate::errors::Errors;

const ON_PARAMETER: &str =
    "`#[alignas]` cannot go on a parameter: give it the type `Aligned<T, N>` or an annotated struct";
const ON_VARIANT: &str = "`#[alignas]` cannot go on an enum variant: put it on the enum";
const ON_VARIANT_FIELD: &str =
    "`#[alignas]` cannot go on a field of an enum variant: move the fields into an annotated struct";
const ELSEWHERE: &str = "`#[alignas]` cannot go here: put it on a struct, union, enum or static";

/// In order of precedence, so that a `const fn` is a function.
const BY_KEYWORD: [(&str, &str); 7] = [
    ("let", "`#[alignas]` cannot go on a local variable: give it the type `Aligned<T, N>`"),
    ("type", "`#[alignas]` cannot go on a type alias: alias `Aligned<T, N>`, or declare a struct"),
    ("fn", "`#[alignas]` cannot go on a function: put it on a struct, union, enum or static"),
    ("trait", "`#[alignas]` cannot go on a trait: put it on each type that implements it"),
    ("impl", "`#[alignas]` cannot go on an impl: put it on the type's definition"),
    ("mod", "`#[alignas]` cannot go on a module: put it on each type or static inside"),
    (
        "const",
        "`#[alignas]` cannot go on a const or a thread-local: make it a plain `static`, or give it the type `Aligned<T, N>`",
    ),
];

/// Reports one error, and returns the item without its requests.
pub(crate) fn reject_item(item: OtherItem, args: TokenStream, errors: &mut Errors) -> TokenStream {
    let OtherItem { mut attrs, vis, rest } = item;
    let args = Args::gather(args, &mut attrs, &mut Errors::default());
    let mut rest = Tokens::from_iter(rest);
    let is_keyword = |token: &&TokenTree| matches!(token, TokenTree::Ident(_) | TokenTree::Literal(_));
    let keywords: Vec<&TokenTree> = rest.iter().take_while(is_keyword).collect();
    let found = BY_KEYWORD.iter().find(|(keyword, _)| keywords.iter().any(|token| is_word(token, &[keyword])));
    let (keyword, message) = found.copied().unwrap_or(("", ELSEWHERE));

    let mut on_parameters = Vec::new();
    if keyword == "fn" {
        rest = strip_in_groups(rest, &[Delimiter::Parenthesis], &mut on_parameters);
    }
    errors.push(match (args.requests.first(), on_parameters.first()) {
        (Some(request), _) => tokens::error(request, message),
        (None, Some(request)) => Error::new_spanned(request, ON_PARAMETER),
        (None, None) => Error::new(proc_macro2::Span::call_site(), message),
    });
    quote!(#(#attrs)* #vis #(#rest)*)
}

/// Reports each request inside an enum, and returns the variants without them.
pub(crate) fn reject_in_variants(variants: TokenStream, errors: &mut Errors) -> TokenStream {
    let (mut on_variants, mut on_fields) = (Vec::new(), Vec::new());
    let variants = strip(variants, &mut on_variants);
    let variants = strip_in_groups(variants, &[Delimiter::Parenthesis, Delimiter::Brace], &mut on_fields);
    on_variants.iter().for_each(|request| errors.push(Error::new_spanned(request, ON_VARIANT)));
    on_fields.iter().for_each(|request| errors.push(Error::new_spanned(request, ON_VARIANT_FIELD)));
    variants.into_iter().collect()
}

fn strip_in_groups(tokens: Tokens, delimiters: &[Delimiter], found: &mut Vec<TokenStream>) -> Tokens {
    let strip_group = |token: TokenTree| match token {
        TokenTree::Group(group) if delimiters.contains(&group.delimiter()) => {
            let contents = strip(group.stream(), found).into_iter().collect();
            tokens::delimited(group.delimiter(), group.span(), contents).into()
        }
        other => other,
    };
    tokens.into_iter().map(strip_group).collect()
}

/// Moves the `#[alignas]` attributes among the tokens to `found`.
fn strip(tokens: TokenStream, found: &mut Vec<TokenStream>) -> Tokens {
    let mut kept = Tokens::new();
    for token in tokens {
        let meta = tokens::group(&token, Delimiter::Bracket)
            .filter(|_| kept.last().is_some_and(|last| is_punct(last, '#')))
            .and_then(|attr| syn::parse2::<Meta>(attr.stream()).ok())
            .filter(|meta| is_alignas(meta.path()));
        let Some(meta) = meta else {
            kept.push(token);
            continue;
        };
        kept.pop();
        found.push(match meta {
            Meta::List(list) if !list.tokens.is_empty() => list.tokens,
            bare => bare.into_token_stream(),
        });
    }
    kept
}
