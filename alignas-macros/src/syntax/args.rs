//! The arguments of all the `#[alignas]` attributes on one item or field.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};
use syn::ext::IdentExt;
use syn::{Attribute, Error, Meta, Path};

use super::tokens::{self, Tokens, is_punct, is_word};
use crate::errors::Errors;

const KEYS: [&str; 4] = ["crate", "hide_markers_from", "marker_attrs", "padding"];

#[derive(Default)]
pub(crate) struct Args {
    pub(crate) requests: Vec<Tokens>,
    pub(crate) krate: CratePath,
    pub(crate) options: Options,
    /// The first `key = value`, for where none belongs.
    pub(crate) first_option: Option<Tokens>,
}

/// What a type can be told besides its requests.
#[derive(Default)]
pub(crate) struct Options {
    /// The tokens of `padding = zeroed`.
    pub(crate) zeroed: Option<Tokens>,
    /// The contents of attributes for each hidden field.
    pub(crate) marker_attrs: Vec<Tokens>,
    /// The last names of derives.
    pub(crate) hide_markers_from: Vec<String>,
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
                [key, equals, value @ ..] if is_word(key, &KEYS) && is_punct(equals, '=') => {
                    match self.set(&key.to_string(), value, &element) {
                        Ok(()) if is_word(key, &["crate"]) => {}
                        Ok(()) => _ = self.first_option.get_or_insert(element),
                        Err(expected) => errors.push(tokens::error(&element, expected)),
                    }
                }
                _ => self.requests.push(element),
            }
        }
    }

    /// The error says what was expected.
    fn set(&mut self, key: &str, value: &[TokenTree], whole: &[TokenTree]) -> Result<(), &'static str> {
        let flat = tokens::flatten(value);
        let list = match flat.as_slice() {
            [list] => tokens::group(list, Delimiter::Bracket).map(|list| tokens::split_list(list.stream())),
            _ => None,
        };
        match (key, flat.as_slice()) {
            ("crate", _) => self.krate = CratePath::parse(value).ok_or(CratePath::EXPECTED)?,
            ("padding", [only]) if is_word(only, &["zeroed"]) => self.options.zeroed = Some(whole.into()),
            ("padding", _) => return Err("expected `padding = zeroed`"),
            ("marker_attrs", _) => {
                let is_attribute = |attr: &Tokens| matches!(tokens::flatten(attr).first(), Some(TokenTree::Ident(_)));
                let list = list.filter(|list| list.iter().all(is_attribute));
                self.options
                    .marker_attrs
                    .extend(list.ok_or("expected a list, as in `marker_attrs = [reflect(ignore)]`")?);
            }
            _ => {
                let name = |path: &Tokens| tokens::path_segments(&tokens::flatten(path))?.pop();
                let names = list.and_then(|list| list.iter().map(name).collect::<Option<Vec<String>>>());
                self.options
                    .hide_markers_from
                    .extend(names.ok_or("expected a list, as in `hide_markers_from = [Format]`")?);
            }
        }
        Ok(())
    }
}

pub(crate) fn is_alignas(path: &Path) -> bool {
    path.segments.last().is_some_and(|last| last.ident.unraw() == "alignas")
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
