//! Sorts the derives into those that see the markers and those that must not, and tells the former to skip them.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::Attribute;

use super::Plan;
use super::known_derives::{Cure, IMPORTED, KNOWN, SERDE};
use super::site::{Lowered, Stage, number_literal};
use crate::model::Type;
use crate::syntax::handover::{MARKED, PACKED, REQUEST, ZEROED};
use crate::syntax::item::{Shape, member_identifier};
use crate::syntax::scope;
use crate::syntax::tokens::{self, Tokens};

pub(super) struct Derives(Vec<Derive>);

struct Derive {
    tokens: TokenStream,
    path: Vec<String>,
    /// Each with its crate. An imported name may be that of several derives.
    cures: Vec<(&'static str, Cure)>,
    is_hidden: bool,
}

impl Derive {
    fn list(attr: &Attribute) -> Vec<Self> {
        if !tokens::is_attribute(attr, "derive") {
            return Vec::new();
        }
        let parse = |tokens: &Tokens| {
            let path = tokens::path_segments(&tokens::flatten(tokens)).unwrap_or_default();
            Self { tokens: tokens::stream(tokens), path, cures: Vec::new(), is_hidden: false }
        };
        tokens::split_list(tokens::arguments(attr)).iter().map(parse).collect()
    }

    fn name(&self) -> &str {
        self.path.last().map_or("", String::as_str)
    }

    /// Whether its path says nothing of its crate.
    fn is_imported(&self) -> bool {
        self.path.len() == 1
            || self.path.first().is_some_and(|first| ["crate", "self", "super"].contains(&first.as_str()))
    }

    fn is_from(&self, krate: &str) -> bool {
        // As in `serde_derive`, `serde1`, or a re-export such as `rocket::serde`.
        let is_it = |module: &String| {
            let words = format!("_{}_", module.trim_end_matches(|c: char| c.is_ascii_digit()));
            words.contains(&format!("_{krate}_"))
                || (krate == "serde" && module.contains(krate) && module != "miniserde")
        };
        !krate.is_empty() && self.path.split_last().is_some_and(|(_, modules)| modules.iter().any(is_it))
    }

    fn look_up(&self) -> Vec<(&'static str, Cure)> {
        let rows: Vec<_> = KNOWN
            .iter()
            .filter(|(names, ..)| names.contains(&self.name()))
            .map(|&(_, krate, cure)| (krate, cure))
            .collect();
        let only =
            |picks: &dyn Fn(&str) -> bool| rows.iter().copied().filter(|(krate, _)| picks(krate)).collect::<Vec<_>>();
        let (own, shared) = (only(&|krate| self.is_from(krate)), only(&|krate| krate == IMPORTED));
        match () {
            () if !own.is_empty() || !self.is_imported() => own,
            () if !shared.is_empty() => shared,
            () => rows,
        }
    }

    fn is_serde(&self) -> bool {
        self.cures.iter().any(|&(_, cure)| cure == SERDE)
    }
}

impl Derives {
    pub(super) fn new(model: &Type) -> Self {
        let mut derives: Vec<Derive> = model.item.attrs.iter().flat_map(Derive::list).collect();
        // rkyv has derives with the names of serde's, always beside its `Archive`.
        let has_rkyv = derives.iter().any(|derive| derive.name() == "Archive");
        let from_rkyv: Vec<String> =
            derives.iter().filter(|it| has_rkyv && it.is_from("rkyv")).map(|it| it.name().into()).collect();
        for derive in &mut derives {
            derive.cures = derive.look_up();
            if has_rkyv
                && derive.is_serde()
                && !derive.is_from("serde")
                && !from_rkyv.iter().any(|name| name == derive.name())
            {
                derive.cures.clear();
            }
            let hides = |(_, cure): &(&str, Cure)| match (cure, &model.item.shape) {
                (Cure::AttributeIfNamed(_), shape) => !matches!(shape, Shape::Named),
                (cure, _) => *cure == Cure::Hide,
            };
            let is_asked_for = model.options.hide_markers_from.iter().any(|name| name == derive.name());
            // Nothing that builds a union needs its marker, and zerocopy would count that as a field which is always valid.
            let is_union = matches!(model.item.shape, Shape::Union);
            derive.is_hidden = is_asked_for || is_union || derive.name() == "CLayout" || derive.cures.iter().any(hides);
        }
        Self(derives)
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.named(name).is_some()
    }

    pub(super) fn named(&self, name: &str) -> Option<&TokenStream> {
        self.0.iter().find(|derive| derive.name() == name).map(|derive| &derive.tokens)
    }

    pub(super) fn hidden(&self) -> Vec<&TokenStream> {
        self.0.iter().filter(|derive| derive.is_hidden).map(|derive| &derive.tokens).collect()
    }

    pub(super) fn serde(&self) -> impl Iterator<Item = &TokenStream> {
        self.0.iter().filter(|derive| derive.is_serde() && !derive.is_hidden).map(|derive| &derive.tokens)
    }

    fn visible_cures(&self) -> impl Iterator<Item = (&Derive, &'static str, Cure)> {
        let visible = self.0.iter().filter(|derive| !derive.is_hidden);
        visible.flat_map(|derive| derive.cures.iter().map(move |&(krate, cure)| (derive, krate, cure)))
    }
}

impl Plan<'_> {
    /// The item's attributes as the derives that see the markers get them.
    pub(super) fn attributes_below_markers(&self, has_serde_twin: bool) -> TokenStream {
        let mut derives = self.derives.0.iter();
        let keep = |attr: &Attribute| {
            if !tokens::is_attribute(attr, "derive") {
                return (!(has_serde_twin && tokens::is_attribute(attr, "serde"))).then(|| attr.to_token_stream());
            }
            let own = derives.by_ref().take(tokens::split_list(tokens::arguments(attr)).len());
            let paths: Vec<&TokenStream> =
                own.filter(|it| !(it.is_hidden || (has_serde_twin && it.is_serde()))).map(|it| &it.tokens).collect();
            let derive = attr.path();
            (!paths.is_empty()).then(|| quote!(#[#derive(#(#paths),*)]))
        };
        self.model.item.attrs.iter().filter_map(keep).collect()
    }

    /// What the struct needs, and what each marker needs, for the derives to skip the markers.
    pub(super) fn skipping_attributes(&self, has_serde_twin: bool) -> (TokenStream, TokenStream) {
        let by_user = &self.model.options.marker_attrs;
        let mut taken: Vec<String> = by_user.iter().filter_map(|attr| Some(attr.first()?.to_string())).collect();
        let mut on_markers: TokenStream = by_user.iter().map(|attr| quote!(#[#(#attr)*])).collect();
        let (mut on_struct, mut needs_helpers) = (TokenStream::new(), false);
        for (derive, krate, cure) in self.derives.visible_cures() {
            match cure {
                Cure::Attribute(text) | Cure::AttributeIfNamed(text) if !(has_serde_twin && cure == SERDE) => {
                    let helper = text.split('(').next().unwrap_or(text);
                    if !taken.iter().any(|name| name == helper) {
                        taken.push(helper.into());
                        on_markers.extend(attribute(text, derive, krate));
                    }
                }
                Cure::Format => on_struct.extend(self.implied_format()),
                _ => continue,
            }
            needs_helpers |= !derive.is_from(krate);
        }
        // If the derive is a namesake, nothing else declares the attribute.
        let krate = &self.model.krate;
        let helpers = needs_helpers.then(|| quote!(#[derive(#krate::__private::Helpers)]));
        (quote!(#helpers #on_struct), on_markers)
    }

    fn implied_format(&self) -> Option<TokenStream> {
        let item = &self.model.item;
        let format = match item.fields.as_slice() {
            _ if item.attrs.iter().any(|attr| tokens::is_attribute(attr, "display")) => return None,
            [] => syn::ext::IdentExt::unraw(&item.ident).to_string(),
            [only] => format!("{{{}}}", member_identifier(&only.member)),
            _ => return None,
        };
        Some(quote!(#[display(#format)]))
    }

    /// Tells `#[derive(CLayout)]` of a site's requests, which the item no longer shows.
    pub(super) fn hand_on(&self, site: &Lowered) -> Option<TokenStream> {
        if site.is_empty() || !self.derives.has("CLayout") {
            return None;
        }
        let (key, text, on_member) =
            (format_ident!("{REQUEST}"), site.text(), site.marker_alignment(Stage::Instantiation));
        Some(quote!(#[c_layout(#key(#text, #on_member))]))
    }

    /// Tells it where the crate is, how far the user packed the type, and whether it has markers and filled holes.
    pub(super) fn hand_on_options(&self) -> TokenStream {
        let krate = self.model.krate.custom().map(|path| quote!(#[c_layout(crate = #(#path)*)]));
        if !self.derives.has("CLayout") {
            return krate.filter(|_| self.derives.has("ZeroDefault")).unwrap_or_default();
        }
        let packing = self.model.packing.map(number_literal).map(|packing| {
            let key = format_ident!("{PACKED}");
            quote!(#[c_layout(#key(#packing))])
        });
        let zeroed =
            self.model.options.zeroed.is_some().then(|| format_ident!("{ZEROED}")).map(|key| quote!(#[c_layout(#key)]));
        let marked = (!self.markers.is_empty()).then(|| format_ident!("{MARKED}")).map(|key| quote!(#[c_layout(#key)]));
        quote!(#krate #packing #zeroed #marked)
    }
}

fn attribute(text: &str, derive: &Derive, krate: &str) -> TokenStream {
    let contents: TokenStream = text.parse().unwrap_or_default();
    let path = || match Tokens::from_iter(derive.tokens.clone()).as_slice() {
        [module @ .., _, _, _] if derive.path.iter().rev().nth(1).is_some_and(|last| last == krate) => {
            tokens::stream(module)
        }
        _ => format!("::{krate}").parse().unwrap_or_default(),
    };
    let contents = scope::rename(contents, &|name, _| (name == "CRATE").then(path));
    quote!(#[#contents])
}
