//! Keeps derives working, and markers out of their sight.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::Attribute;

use super::Plan;
use super::site::{Lowered, Stage};
use crate::c_layout::options::REQUEST;
use crate::syntax::item::Shape;
use crate::syntax::tokens::{self, Tokens, is_word};

/// The derives of std that never build a value, and so need not know of markers.
const READERS: [&str; 6] = ["Debug", "Eq", "Hash", "Ord", "PartialEq", "PartialOrd"];

/// The derives of zerocopy that trust the `repr` and the fields that they see.
const ZEROCOPY: [&str; 3] = ["IntoBytes", "KnownLayout", "Unaligned"];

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

    fn serde(&self) -> impl Iterator<Item = &TokenStream> {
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

    pub(super) fn hand_on_crate(&self) -> Option<TokenStream> {
        let path = self.model.krate.custom().filter(|_| self.derives.has("CLayout"))?;
        Some(quote!(#[c_layout(crate = #(#path)*)]))
    }

    /// Skipping a marker is not enough where it turns a unit or a newtype into another serde form.
    pub(super) fn has_serde_twin(&self) -> bool {
        let item = &self.model.item;
        let is_transparent = |option: TokenTree| is_word(&option, &["transparent"]);
        matches!((&item.shape, item.fields.len()), (Shape::Unit, _) | (Shape::Tuple, 1))
            && !self.markers.is_empty()
            && self.derives.has_serde()
            && !self.serde_attrs().flat_map(tokens::arguments).any(is_transparent)
    }

    fn serde_attrs(&self) -> impl Iterator<Item = &Attribute> {
        self.model.item.attrs.iter().filter(|attr| attr.path().is_ident("serde"))
    }

    /// Shows serde the unmarked item, then erases it. The impls land on the real type, and build it
    /// through a local value that takes the name of its constructor.
    pub(super) fn serde_twin(&self) -> Option<TokenStream> {
        if !self.has_serde_twin() {
            return None;
        }
        let (item, krate) = (&self.model.item, &self.model.krate);
        let (ident, (params, arguments, where_clause)) = (&item.ident, item.generics.split_for_impl());
        let build = super::constructor::name();
        let constructor = match item.fields.first() {
            Some(field) => {
                let ty = self.model.scope().without_self(&field.ty);
                quote!(fn #ident #params(__value: #ty) -> #ident #arguments #where_clause { #ident::#build(__value) })
            }
            None => quote!(const #ident: #ident = #ident::#build();),
        };
        let (derives, attrs, unmarked) = (self.derives.serde(), self.serde_attrs(), self.unmarked(false));
        Some(quote! {
            #[allow(dead_code, non_snake_case, non_upper_case_globals)]
            #constructor
            #[derive(#(#derives),*)]
            #[#krate::__private::replace_with()]
            #(#attrs)* #unmarked
        })
    }

    /// Some derives vouch for the layout that they see, and above the attribute that is not the final
    /// one. Without a `repr` in sight they measure the finished type, or refuse it.
    pub(super) fn guards(&self) -> Option<TokenStream> {
        let changes_layout = !self.own.is_empty() || !self.markers.is_empty();
        if !changes_layout || self.model.repr.hints.is_empty() {
            return None;
        }
        let zerocopy = cfg!(feature = "zerocopy").then(|| self.zerocopy_guard());
        let (scope, krate) = (self.model.scope(), &self.model.krate);
        let bytemuck = (cfg!(feature = "bytemuck") && !scope.is_generic() && !self.derives.has("CheckedBitPattern"))
            .then(|| {
                let ty = scope.concrete_type();
                quote!(#krate::__private::reject_derived_bits!(#ty);)
            });
        Some(quote!(#zerocopy #bytemuck))
    }

    /// Each impl conflicts with a blanket one if the type has a trait that was not derived below.
    fn zerocopy_guard(&self) -> TokenStream {
        let (item, krate) = (&self.model.item, &self.model.krate);
        let (ident, (params, arguments, where_clause)) = (&item.ident, item.generics.split_for_impl());
        let guards = ZEROCOPY.iter().filter(|name| !self.derives.has(name)).map(|name| {
            let guard = format_ident!("PutAlignasAboveDerive{name}");
            quote!(#[doc(hidden)] impl #params #krate::__private::#guard for #ident #arguments #where_clause {})
        });
        guards.collect()
    }
}
