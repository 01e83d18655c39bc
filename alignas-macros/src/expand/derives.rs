//! Sorts the derives into those that see the markers and those that must not.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::Attribute;

use super::Plan;
use super::site::{Lowered, Stage, number_literal};
use crate::c_layout::options::{PACKED, REQUEST};
use crate::syntax::tokens::{self, Tokens};

/// The derives of std that never build a value, and so need not know of markers.
const READERS: [&str; 6] = ["Debug", "Eq", "Hash", "Ord", "PartialEq", "PartialOrd"];

pub(super) struct Derives(Vec<Derive>);

struct Derive {
    tokens: TokenStream,
    path: Vec<String>,
}

impl Derive {
    fn list(attr: &Attribute) -> Vec<Self> {
        if !attr.path().is_ident("derive") {
            return Vec::new();
        }
        let parse = |path: &Tokens| Self {
            tokens: tokens::stream(path),
            path: tokens::path_segments(&tokens::flatten(path)).unwrap_or_default(),
        };
        tokens::split_list(tokens::arguments(attr)).iter().map(parse).collect()
    }

    fn is_named(&self, names: &[&str]) -> bool {
        self.path.last().is_some_and(|name| names.contains(&name.as_str()))
    }

    fn is_reader(&self) -> bool {
        let is_std = || self.path.len() == 1 || self.path[0] == "core" || self.path[0] == "std";
        self.is_named(&["CLayout"]) || (self.is_named(&READERS) && is_std())
    }

    fn is_serde(&self) -> bool {
        self.is_named(&["Serialize", "Deserialize"])
            && (self.path.len() == 1 || self.path.iter().any(|name| name.contains("serde") && name != "miniserde"))
    }
}

impl Derives {
    pub(super) fn new(attrs: &[Attribute]) -> Self {
        Self(attrs.iter().flat_map(Derive::list).collect())
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.0.iter().any(|derive| derive.is_named(&[name]))
    }

    pub(super) fn readers(&self) -> Vec<&TokenStream> {
        self.0.iter().filter(|derive| derive.is_reader()).map(|derive| &derive.tokens).collect()
    }

    pub(super) fn serde(&self) -> impl Iterator<Item = &TokenStream> {
        // rkyv has derives of the same names, always beside its `Archive`.
        let is_serde = |derive: &&Derive| derive.is_serde() && (derive.path.len() > 1 || !self.has("Archive"));
        self.0.iter().filter(is_serde).map(|derive| &derive.tokens)
    }

    pub(super) fn has_serde(&self) -> bool {
        self.serde().next().is_some()
    }
}

/// The attribute without the derives that see the unmarked item.
pub(super) fn below_markers(attr: &Attribute, has_serde_twin: bool) -> TokenStream {
    let mut derives = Derive::list(attr);
    if derives.is_empty() {
        return attr.to_token_stream();
    }
    derives.retain(|derive| !(derive.is_reader() || (has_serde_twin && derive.is_serde())));
    let (derive, paths) = (attr.path(), derives.iter().map(|derive| &derive.tokens));
    quote!(#[#derive(#(#paths),*)])
}

impl Plan<'_> {
    /// Tells `#[derive(CLayout)]` of a site's requests, which the item no longer shows.
    pub(super) fn hand_on(&self, site: &Lowered) -> Option<TokenStream> {
        if site.is_empty() || !self.derives.has("CLayout") {
            return None;
        }
        let (key, text, on_member) =
            (format_ident!("{REQUEST}"), site.text(), site.marker_alignment(Stage::Instantiation));
        Some(quote!(#[c_layout(#key(#text, #on_member))]))
    }

    /// Tells it where the crate is, and how far the user packed the type.
    pub(super) fn hand_on_options(&self) -> TokenStream {
        if !self.derives.has("CLayout") {
            return TokenStream::new();
        }
        let krate = self.model.krate.custom().map(|path| quote!(#[c_layout(crate = #(#path)*)]));
        let packing = self.model.packing.map(number_literal).map(|packing| {
            let key = format_ident!("{PACKED}");
            quote!(#[c_layout(#key(#packing))])
        });
        quote!(#krate #packing)
    }
}
