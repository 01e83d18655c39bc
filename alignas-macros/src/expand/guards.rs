//! Makes an error of a derive that would vouch for a layout which the attribute changes.
//!
//! Each guard asks rustc whether the type has the trait, and if so measures what the trait promises. Where that cannot be
//! measured, the derive must stand below the attribute. Its name only proposes that: [`Plan::is_below`] has it confirmed.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Plan;
use super::known_derives::{BYTEMUCK, TRUST_THE_TAG, Voucher, ZEROCOPY};
use super::site::{Stage, call_at, number_literal};
use crate::syntax::item::Shape;
use crate::syntax::scope::Sizedness;
use crate::syntax::tokens;

impl Plan<'_> {
    pub(super) fn guards(&self) -> TokenStream {
        let mut guards = TokenStream::new();
        if self.own.is_empty() && self.markers.is_empty() {
            return guards;
        }
        let krate = &self.model.krate;
        for voucher in self.hidden_vouchers() {
            let name = format_ident!("{}", voucher.name);
            guards.extend(self.conflict(quote!(RemoveThisDeriveFromHideMarkersFrom<#krate::__private::derive::#name>)));
        }
        // Without a `repr` in sight, a derive measures the finished type or refuses it.
        let sees_a_repr = !self.model.repr.hints.is_empty() || !self.hidden_vouchers().is_empty();
        let is_enum = matches!(self.model.item.shape, Shape::Enum { .. });
        if ZEROCOPY.is_enabled && sees_a_repr {
            guards.extend(ZEROCOPY.vouchers.iter().map(|voucher| self.zerocopy_guard(voucher)));
        }
        if BYTEMUCK.is_enabled && (sees_a_repr || is_enum) {
            guards.extend(self.bits_guard());
            guards.extend(self.padding_guard());
        }
        if is_enum {
            guards.extend(self.tag_guard());
        }
        guards
    }

    /// The derives in `hide_markers_from` that are named like one which a guard can detect.
    pub(super) fn hidden_vouchers(&self) -> Vec<&'static Voucher> {
        let mut hidden = Vec::new();
        if self.markers.is_empty() || matches!(self.model.item.shape, Shape::Union) {
            return hidden;
        }
        for krate in [&BYTEMUCK, &ZEROCOPY] {
            for voucher in krate.vouchers {
                let is_listed = self.model.options.hide_markers_from.iter().any(|name| name == voucher.name);
                if krate.is_enabled && is_listed && self.derives.has(voucher.name) {
                    hidden.push(voucher);
                }
            }
        }
        hidden
    }

    /// A constant that says whether a derive of this name stands below the attribute, and is the real one.
    fn is_below(&self, voucher: &Voucher) -> TokenStream {
        let Some(derive) = self.derives.named(voucher.name) else { return quote!(false) };
        let (krate, has_trait) = (&self.model.krate, format_ident!("{}", voucher.has_trait));
        let options = self.model.item.attrs.iter().filter(|attr| tokens::is_attribute(attr, voucher.options));
        quote!({
            use #krate::__private::NoBits as _;
            #[derive(::core::clone::Clone, ::core::marker::Copy, #derive)]
            #(#options)*
            #[repr(C)]
            struct __Sample { _byte: ::core::primitive::u8 }
            <#krate::__private::Probe<__Sample>>::#has_trait
        })
    }

    fn zerocopy_guard(&self, voucher: &Voucher) -> TokenStream {
        let (model, krate, scope) = (self.model, &self.model.krate, self.model.scope());
        let is_struct = !matches!(model.item.shape, Shape::Union | Shape::Enum { .. });
        if scope.is_generic() || !is_struct {
            let guard = format_ident!("PutAlignasAboveDerive{}AndDoNotRenameIt", voucher.name);
            let is_below = self.is_below(voucher);
            return self.conflict(quote!(#guard<{ #is_below }>));
        }
        let can_be_measured = model.sizedness() == Sizedness::Sized && self.hidden_vouchers().is_empty();
        let is_below = if can_be_measured { quote!(false) } else { self.is_below(voucher) };
        let (ty, name) = (scope.concrete_type(), format_ident!("{}", voucher.name));
        let fields = model.item.fields.iter().map(|field| scope.outside(&field.ty));
        let is_filled = model.options.zeroed.is_some();
        quote!(#krate::__private::confirm_zerocopy!(#name #ty, #is_below, #is_filled: #(#fields),*);)
    }

    /// bytemuck derives `CheckedBitPattern` for no generic type.
    fn bits_guard(&self) -> Option<TokenStream> {
        let (model, krate, scope) = (self.model, &self.model.krate, self.model.scope());
        if scope.is_generic() {
            return None;
        }
        let mut fields = TokenStream::new();
        if matches!(model.item.shape, Shape::Named) && self.fields.iter().skip(1).any(|(_, site)| !site.is_empty()) {
            for (field, site) in &self.fields {
                let (ty, request) = (scope.outside(&field.ty), site.marker_alignment(Stage::Definition));
                fields.extend(quote!(#ty, #request;));
            }
        }
        let (ty, is_below) = (scope.concrete_type(), self.is_below(&Voucher::CHECKED_BIT_PATTERN));
        let (packing, align) = (model.packing.unwrap_or(u32::MAX), number_literal(model.repr.strictest_align()));
        Some(quote!(#krate::__private::reject_derived_bits!(#ty, #is_below, #packing, #align: #fields);))
    }

    /// bytemuck takes it that a packed type has no padding, and a request can add some.
    fn padding_guard(&self) -> Option<TokenStream> {
        let (model, krate, scope) = (self.model, &self.model.krate, self.model.scope());
        if self.raised_packing() == model.packing || model.options.zeroed.is_some() {
            return None;
        }
        if scope.is_generic() {
            return Some(self.conflict(quote!(PutAlignasAboveDerivePodAndDoNotRenameIt)));
        }
        if matches!(model.item.shape, Shape::Union) {
            return None;
        }
        let (ty, fields) = (scope.concrete_type(), model.item.fields.iter().map(|field| scope.outside(&field.ty)));
        Some(quote!(#krate::__private::reject_hidden_padding!(#ty: #(#fields),*);))
    }

    /// These derives overlook the padding of an over-aligned enum, wherever they stand.
    fn tag_guard(&self) -> Option<TokenStream> {
        let (model, krate) = (self.model, &self.model.krate);
        let strictest = model.site.requests.iter().max_by_key(|request| request.number())?;
        let is_trusted = if TRUST_THE_TAG.iter().any(|name| self.derives.has(name)) {
            quote!(true)
        } else if BYTEMUCK.is_enabled && !model.scope().is_generic() {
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

    /// An impl of the guard, which conflicts with a blanket one if the type has the trait that it stands for.
    fn conflict(&self, guard: TokenStream) -> TokenStream {
        let (item, krate) = (&self.model.item, &self.model.krate);
        let (ident, (params, arguments, where_clause)) = (&item.ident, item.generics.split_for_impl());
        quote!(#[doc(hidden)] impl #params #krate::__private::#guard for #ident #arguments #where_clause {})
    }
}
