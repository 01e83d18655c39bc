//! The arguments of all the `#[alignas]` attributes on one item or field.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};
use syn::{Attribute, Error, Meta, Path};

use super::tokens::{self, Tokens, is_punct, is_word};
use crate::errors::Errors;

#[derive(Default)]
pub(crate) struct Args {
    pub(crate) requests: Vec<Tokens>,
    pub(crate) krate: CratePath,
}

impl Args {
    /// Reads `first`, then takes the stacked attributes out of `attrs` and reads those.
    pub(crate) fn gather(first: TokenStream, attrs: &mut Vec<Attribute>, errors: &mut Errors) -> Self {
        let mut args = Self::default();
        args.add(first, errors);
        attrs.retain(|attr| {
            let ours = is_alignas(attr.path());
            if ours && matches!(attr.meta, Meta::NameValue(_)) {
                errors.push(Error::new_spanned(attr, "write the request in parentheses: `#[alignas(16)]`"));
            } else if ours {
                args.add(tokens::arguments(attr), errors);
            }
            !ours
        });
        args
    }

    fn add(&mut self, list: TokenStream, errors: &mut Errors) {
        for element in tokens::split_list(list.clone()) {
            match element.as_slice() {
                [] => errors.push(Error::new_spanned(&list, "a request is missing: remove the extra comma")),
                [key, equals, path @ ..] if is_word(key, &["crate"]) && is_punct(equals, '=') => {
                    match CratePath::parse(path) {
                        Some(krate) => self.krate = krate,
                        None => errors.push(tokens::error(&element, CratePath::EXPECTED)),
                    }
                }
                _ => self.requests.push(element),
            }
        }
    }
}

pub(crate) fn is_alignas(path: &Path) -> bool {
    path.segments.last().is_some_and(|last| last.ident == "alignas")
}

/// How generated code names the `alignas` crate.
#[derive(Default)]
pub(crate) struct CratePath(Option<Tokens>);

impl CratePath {
    pub(crate) const EXPECTED: &str = "expected a path without quotes, as in `crate = ::renamed`";

    pub(crate) fn parse(path: &[TokenTree]) -> Option<Self> {
        let path = tokens::flatten(path);
        tokens::path_segments(&path).map(|_| Self(Some(path)))
    }

    pub(crate) fn custom(&self) -> Option<&[TokenTree]> {
        self.0.as_deref()
    }

    /// The path as if written at `span`, for an expression whose errors should point there.
    pub(crate) fn at(&self, span: Span) -> TokenStream {
        let Some(path) = &self.0 else { return quote_spanned!(span=> ::alignas) };
        let relocate = |mut token: TokenTree| {
            token.set_span(token.span().located_at(span));
            token
        };
        path.iter().cloned().map(relocate).collect()
    }
}

impl ToTokens for CratePath {
    fn to_tokens(&self, output: &mut TokenStream) {
        output.extend(self.at(Span::call_site()));
    }
}
