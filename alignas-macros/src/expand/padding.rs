//! `padding = zeroed`: hidden bytes that fill the holes and the tail.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::ext::IdentExt;

use super::Plan;
use super::site::{Stage, call_at, number_literal};
use crate::model::Type;
use crate::syntax::item::Shape;

/// The constant with the number of bytes before the field at `position`, or after the last.
pub(super) fn hole(model: &Type, position: usize) -> Ident {
    Ident::new(&format!("__alignas_hole_{position}_{}", model.item.ident.unraw()), Span::call_site())
}

/// Where a struct can have hidden bytes. A tuple's would shift its indices anywhere but at the end.
pub(super) fn positions(model: &Type) -> impl Iterator<Item = usize> {
    let count = if model.options.zeroed.is_some() { model.item.fields.len() } else { 0 };
    (1..=count).skip(if matches!(model.item.shape, Shape::Tuple) { count.saturating_sub(1) } else { 0 })
}

impl Plan<'_> {
    fn holes(&self) -> Ident {
        Ident::new(&format!("__alignas_holes_{}", self.model.item.ident.unraw()), Span::call_site())
    }

    /// Each hole has a constant of its own, since derives built without `syn`'s `full` feature cannot parse more.
    pub(super) fn hole_constants(&self) -> Vec<TokenStream> {
        let (model, krate, holes) = (self.model, &self.model.krate, self.holes());
        if positions(model).next().is_none() {
            return Vec::new();
        }
        let fields = self.fields.iter().map(|(field, site)| {
            let (ty, request) = (model.scope().layout_twin(&field.ty), site.marker_alignment(Stage::Definition));
            quote!((::core::alloc::Layout::new::<#ty>(), #request))
        });
        let (count, packing) = (self.fields.len(), number_literal(model.packing.unwrap_or(u32::MAX)));
        let (on_head, on_member) =
            (number_literal(self.own.number().unwrap_or(0)), self.own.marker_alignment(Stage::Definition));
        let poison = self.poison_params();
        let all = quote! {
            const #holes: [::core::primitive::usize; #count] = {
                #poison
                #krate::__private::holes([#(#fields),*], #packing, [#on_head, #on_member])
            };
        };
        let each = positions(model).map(|position| {
            let (name, index) = (hole(model, position), position - 1);
            quote!(const #name: ::core::primitive::usize = #holes[#index];)
        });
        [all].into_iter().chain(each).collect()
    }

    pub(super) fn check_tuple_holes(&self) -> Option<TokenStream> {
        let option = self.model.options.zeroed.as_ref()?;
        let holes = self.holes();
        let has_inner_holes = matches!(self.model.item.shape, Shape::Tuple) && self.fields.len() > 1;
        has_inner_holes.then(|| call_at(&self.model.krate, option, "check_tuple_holes", quote!(#holes)))
    }
}
