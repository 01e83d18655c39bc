//! Keeps the serde form of a unit struct or a newtype that has gained markers.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::Attribute;

use super::Plan;
use crate::syntax::item::Shape;
use crate::syntax::tokens::{self, is_word};

impl Plan<'_> {
    /// Skipping a marker is not enough where it changes the serde form, as of a unit or a newtype.
    pub(super) fn has_serde_twin(&self) -> bool {
        let item = &self.model.item;
        let is_transparent = |option: TokenTree| is_word(&option, &["transparent"]);
        matches!((&item.shape, item.fields.len()), (Shape::Unit, _) | (Shape::Tuple, 0 | 1))
            && !self.markers.is_empty()
            && self.derives.serde().next().is_some()
            && !self.serde_attrs().flat_map(tokens::arguments).any(is_transparent)
    }

    fn serde_attrs(&self) -> impl Iterator<Item = &Attribute> {
        self.model.item.attrs.iter().filter(|attr| tokens::is_attribute(attr, "serde"))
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
            None if matches!(item.shape, Shape::Tuple) => quote!(fn #ident() -> #ident { #ident::#build() }),
            None => quote!(const #ident: #ident = #ident::#build();),
        };
        let (derives, attrs, unmarked) = (self.derives.serde(), self.serde_attrs(), self.unmarked(false, false));
        Some(quote! {
            #[allow(dead_code, non_snake_case, non_upper_case_globals)]
            #constructor
            #[derive(#(#derives),*)]
            #[#krate::__private::replace_with()]
            #(#attrs)* #unmarked
        })
    }
}
