//! The attributes that the derive reads.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Attribute, Error, LitStr, Meta, Result};

use crate::syntax::args::{CratePath, is_alignas};
use crate::syntax::tokens::{self, Tokens, is_punct, is_word};

/// How `#[alignas]` hands its requests on: `__request(text, alignment of the markers)`.
pub(crate) const REQUEST: &str = "__request";

/// How it hands on the user's `packed(K)`, which it may have raised: `__packed(K)`.
pub(crate) const PACKED: &str = "__packed";

const BELOW: &str = "`#[derive(CLayout)]` cannot see this request: write `#[alignas]` on the type, above the derive";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    Type,
    Field,
    Variant,
}

impl Place {
    fn expected(self) -> &'static str {
        match self {
            Self::Type => "expected one each of `name = \"..\"`, `opaque` or `crate = path`",
            Self::Field => "expected one each of `name = \"..\"` or `unchecked`",
            Self::Variant => "expected one `name = \"..\"`",
        }
    }
}

#[derive(Default)]
pub(super) struct Options {
    pub(super) name: Option<LitStr>,
    pub(super) is_opaque: bool,
    pub(super) is_unchecked: bool,
    pub(super) krate: CratePath,
    pub(super) docs: Vec<TokenStream>,
    pub(super) packing: Option<TokenStream>,
    /// The text and the markers' alignment.
    handed_on: Option<(TokenTree, Tokens)>,
}

impl Options {
    pub(super) fn of_member(attrs: &[Attribute], place: Place) -> Result<Self> {
        let mut options = Self::default();
        options.read(attrs, place).map(|()| options)
    }

    pub(super) fn read(&mut self, attrs: &[Attribute], place: Place) -> Result<()> {
        for attr in attrs {
            match &attr.meta {
                _ if is_alignas(attr.path()) => return Err(Error::new_spanned(attr, BELOW)),
                Meta::NameValue(doc) if doc.path.is_ident("doc") => self.docs.push(doc.value.to_token_stream()),
                meta if meta.path().is_ident("c_layout") => {
                    for option in tokens::split_list(meta.require_list()?.tokens.clone()) {
                        self.read_option(&option, place)?;
                    }
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn read_option(&mut self, option: &[TokenTree], place: Place) -> Result<()> {
        match option {
            [key, equals, value @ ..] if is_word(key, &["name"]) && is_punct(equals, '=') && self.name.is_none() => {
                let expected = |_| tokens::error(option, "expected a name in quotes, as in `name = \"ring\"`");
                self.name = Some(syn::parse2(tokens::stream(value)).map_err(expected)?);
            }
            [key, equals, path @ ..] if is_word(key, &["crate"]) && is_punct(equals, '=') && place == Place::Type => {
                self.krate = CratePath::parse(path).ok_or_else(|| tokens::error(option, CratePath::EXPECTED))?;
            }
            [key] if is_word(key, &["opaque"]) && place == Place::Type => self.is_opaque = true,
            [key] if is_word(key, &["unchecked"]) && place == Place::Field => self.is_unchecked = true,
            [key, TokenTree::Group(request)] if is_word(key, &[REQUEST]) => {
                let mut parts = request.stream().into_iter();
                self.handed_on = parts.next().map(|text| (text, parts.skip(1).collect()));
            }
            [key, TokenTree::Group(packing)] if is_word(key, &[PACKED]) => self.packing = Some(packing.stream()),
            _ => return Err(tokens::error(option, place.expected())),
        }
        Ok(())
    }

    pub(super) fn c_name(&self, otherwise: &str) -> TokenStream {
        self.name.as_ref().map_or_else(|| quote!(#otherwise), ToTokens::to_token_stream)
    }

    /// The `Request`, with the numbers of `repr(align)` for its head.
    pub(super) fn request(&self, describe: &TokenStream, aligns: &[Tokens]) -> TokenStream {
        let on_head = aligns.iter().filter_map(|number| syn::parse2::<syn::LitInt>(tokens::stream(number)).ok());
        let on_head: usize = on_head.filter_map(|number| number.base10_parse().ok()).max().unwrap_or(0);
        let (text, on_member) = match &self.handed_on {
            Some((text, on_member)) => (quote!(#text), tokens::stream(on_member)),
            None if on_head == 0 => return quote!(#describe::Request::NONE),
            None => (on_head.to_string().into_token_stream(), quote!(0)),
        };
        quote!(#describe::Request { text: #text, on_head: #on_head, on_member: #on_member })
    }
}
