//! The attributes that the derive reads.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Attribute, Error, LitStr, Meta, Result};

use super::foreign;
use crate::syntax::args::{CratePath, is_alignas};
use crate::syntax::handover::{MARKED, PACKED, REQUEST, ZEROED};
use crate::syntax::tokens::{self, Tokens, is_punct, is_word};

const BELOW: &str = "`#[derive(CLayout)]` cannot see this request: write `#[alignas]` on the type, above the derive";

const INCLUDE_ALONE: &str = "`include` says where a C type is defined: name that type with `c_type = \"..\"`";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    Type,
    Field,
    Variant,
}

impl Place {
    fn expected(self) -> &'static str {
        match self {
            Self::Type => "expected one each of `name = \"..\"`, `tag = \"..\"`, `opaque` or `crate = path`",
            Self::Field => "expected one each of `name = \"..\"`, `c_type = \"..\"`, `include = \"..\"` or `unchecked`",
            Self::Variant => "expected one each of `name = \"..\"` or `member = \"..\"`",
        }
    }
}

#[derive(Default)]
pub(super) struct Options {
    pub(super) name: Option<LitStr>,
    pub(super) tag: Option<LitStr>,
    pub(super) member: Option<LitStr>,
    c_type: Option<LitStr>,
    include: Option<LitStr>,
    /// The last two, as the header spells them.
    pub(super) foreign: Option<(String, Option<String>)>,
    pub(super) is_opaque: bool,
    pub(super) is_zeroed: bool,
    pub(super) is_marked: bool,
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
        options.read(attrs, place)?;
        options.foreign = match (&options.c_type, &options.include) {
            (Some(name), header) => Some((foreign::c_type(name)?, header.as_ref().map(foreign::include).transpose()?)),
            (None, Some(header)) => return Err(Error::new(header.span(), INCLUDE_ALONE)),
            (None, None) => None,
        };
        Ok(options)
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
        if let [key, equals, value @ ..] = option {
            let text = match (key.to_string().as_str(), place) {
                ("name", _) => Some((&mut self.name, "ring")),
                ("tag", Place::Type) => Some((&mut self.tag, "kind")),
                ("member", Place::Variant) => Some((&mut self.member, "data")),
                ("c_type", Place::Field) => Some((&mut self.c_type, "long double")),
                ("include", Place::Field) => Some((&mut self.include, "time.h")),
                _ => None,
            };
            if let Some((slot @ None, example)) = text.filter(|_| is_punct(equals, '=')) {
                let expected =
                    |_| tokens::error(option, &format!("expected a name in quotes, as in `{key} = \"{example}\"`"));
                *slot = Some(syn::parse2(tokens::stream(value)).map_err(expected)?);
                return Ok(());
            }
        }
        match option {
            [key, equals, path @ ..] if is_word(key, &["crate"]) && is_punct(equals, '=') && place == Place::Type => {
                self.krate = CratePath::parse(path).ok_or_else(|| tokens::error(option, CratePath::EXPECTED))?;
            }
            [key] if is_word(key, &[ZEROED]) => self.is_zeroed = true,
            [key] if is_word(key, &[MARKED]) => self.is_marked = true,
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

    /// The calls that add them to a field or a definition. `on_head` is the number of `repr(align)`.
    pub(super) fn docs_and_request(&self, describe: &TokenStream, on_head: u32) -> TokenStream {
        let (docs, on_head) = (&self.docs, on_head as usize);
        let mut calls = if docs.is_empty() { TokenStream::new() } else { quote!(.__with_docs(&[#(#docs),*])) };
        let (text, on_member) = match &self.handed_on {
            Some((text, on_member)) => (quote!(#text), tokens::stream(on_member)),
            None if on_head == 0 => return calls,
            None => (on_head.to_string().into_token_stream(), quote!(0)),
        };
        calls.extend(
            quote!(.__with_request(#describe::Request { text: #text, on_head: #on_head, on_member: #on_member })),
        );
        calls
    }
}
