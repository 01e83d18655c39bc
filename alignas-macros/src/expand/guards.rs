//! Makes an error of a derive that would vouch for a layout which the attribute changes.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Plan;
use super::site::{Stage, call_at, number_literal};
use crate::syntax::item::Shape;

// The kept expansions show the guards, whichever features a test run has.
const HAS_BYTEMUCK: bool = cfg!(any(feature = "bytemuck", test));
const HAS_ZEROCOPY: bool = cfg!(any(feature = "zerocopy", test));

/// The derives of zerocopy that trust the `repr` and the fields that they see.
const ZEROCOPY: [&str; 3] = ["IntoBytes", "KnownLayout", "Unaligned"];

/// The derives of bytemuck that take an enum to be no more aligned than its tag.
const TRUST_THE_TAG: [&str; 3] = ["CheckedBitPattern", "Contiguous", "NoUninit"];

impl Plan<'_> {
    pub(super) fn guards(&self) -> TokenStream {
        self.order_guard().into_iter().chain(self.tag_guard()).collect()
    }

    /// Some derives vouch for the layout that they see, and above the attribute that is not the final
    /// one. Without a `repr` in sight they measure the finished type, or refuse it.
    fn order_guard(&self) -> Option<TokenStream> {
        let changes_layout = !self.own.is_empty() || !self.markers.is_empty();
        if !changes_layout || self.model.repr.hints.is_empty() {
            return None;
        }
        let zerocopy = HAS_ZEROCOPY.then(|| self.zerocopy_guard());
        let (scope, krate) = (self.model.scope(), &self.model.krate);
        let bytemuck = (HAS_BYTEMUCK && !scope.is_generic() && !self.derives.has("CheckedBitPattern")).then(|| {
            let ty = scope.concrete_type();
            let fields = self.fields.iter().filter(|_| self.may_move_fields()).map(|(field, site)| {
                let (ty, request) = (scope.outside(&field.ty), site.marker_alignment(Stage::Definition));
                quote!(#ty, #request;)
            });
            quote!(#krate::__private::reject_derived_bits!(#ty: #(#fields)*);)
        });
        let padding = self.padding_guard();
        Some(quote!(#zerocopy #bytemuck #padding))
    }

    fn may_move_fields(&self) -> bool {
        matches!(self.model.item.shape, Shape::Named) && self.fields.iter().skip(1).any(|(_, site)| !site.is_empty())
    }

    /// bytemuck takes it that a packed type has no padding, and a request can add some.
    fn padding_guard(&self) -> Option<TokenStream> {
        let is_derived_below = self.derives.has("Pod") || self.derives.has("NoUninit");
        if !HAS_BYTEMUCK
            || self.raised_packing() == self.model.packing
            || is_derived_below
            || self.model.options.zeroed.is_some()
        {
            return None;
        }
        let (scope, krate) = (self.model.scope(), &self.model.krate);
        if scope.is_generic() {
            return Some(self.conflict("Pod"));
        }
        let fields = self.model.item.fields.iter().map(|field| scope.outside(&field.ty));
        let (ty, is_union) = (scope.concrete_type(), matches!(self.model.item.shape, Shape::Union));
        (!is_union).then(|| quote!(#krate::__private::reject_hidden_padding!(#ty: #(#fields),*);))
    }

    /// These derives overlook the padding of an over-aligned enum, wherever they stand.
    fn tag_guard(&self) -> Option<TokenStream> {
        let (model, krate) = (self.model, &self.model.krate);
        if !matches!(model.item.shape, Shape::Enum { .. }) {
            return None;
        }
        let strictest = model.site.requests.iter().max_by_key(|request| request.number())?;
        let is_trusted = if TRUST_THE_TAG.iter().any(|name| self.derives.has(name)) {
            quote!(true)
        } else if HAS_BYTEMUCK && !model.scope().is_generic() {
            let ty = model.scope().concrete_type();
            quote!(#krate::__private::has_no_uninit!(#ty))
        } else {
            return None;
        };
        let request = number_literal(strictest.number()?);
        let tag = match model.repr.integer() {
            Some(integer) => quote!(::core::primitive::#integer),
            None => quote!(#krate::__private::CTag),
        };
        let arguments = quote!(#is_trusted, #request, ::core::mem::align_of::<#tag>());
        Some(call_at(krate, &strictest.source, "check_tag", arguments))
    }

    fn zerocopy_guard(&self) -> TokenStream {
        let (model, krate) = (self.model, &self.model.krate);
        let is_measurable = !model.scope().is_generic() && matches!(model.item.shape, Shape::Named | Shape::Tuple);
        let guard = |&name: &&str| {
            // The derive may be below under another name, so what it vouches for is checked instead, if it can be.
            if name == "KnownLayout" || !is_measurable || !self.derives.may_have_an_alias() {
                return self.conflict(name);
            }
            let (ty, name) = (model.scope().concrete_type(), format_ident!("{name}"));
            let fields = model.item.fields.iter().map(|field| model.scope().outside(&field.ty));
            let is_filled = model.options.zeroed.is_some();
            quote!(#krate::__private::confirm_zerocopy!(#name #ty, #is_filled: #(#fields),*);)
        };
        ZEROCOPY.iter().filter(|name| !self.derives.has(name)).map(guard).collect()
    }

    /// An impl that conflicts with a blanket one if the type has this derive's trait.
    fn conflict(&self, derive: &str) -> TokenStream {
        let (item, krate) = (&self.model.item, &self.model.krate);
        let (ident, (params, arguments, where_clause)) = (&item.ident, item.generics.split_for_impl());
        let guard = format_ident!("PutAlignasAboveDerive{derive}AndDoNotRenameIt");
        quote!(#[doc(hidden)] impl #params #krate::__private::#guard for #ident #arguments #where_clause {})
    }
}
