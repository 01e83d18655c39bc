//! Statics, whose alignment stable Rust takes from their type alone.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::Generics;

use super::site::{Lowered, Position, Stage};
use crate::model::Static;
use crate::syntax::item::StaticItem;
use crate::syntax::lints::inherited_allows;
use crate::syntax::scope::Scope;

pub(crate) fn static_item(model: &Static) -> TokenStream {
    let Static { item, krate, site } = model;
    let StaticItem { attrs, vis, keywords, ident, ty, value, semicolon } = item;
    let generics = Generics::default();
    let lowered = Lowered::new(site, krate, Scope::new(ident, &generics), Position::Static, || None);
    let constants = &lowered.constants;
    let ty = quote!(#(#ty)*);
    let checks = lowered.check(Stage::Definition, &quote!(::core::mem::align_of::<#ty>()));
    let allow = inherited_allows(attrs.iter());
    let head = quote!(#(#attrs)* #vis #(#keywords)* #ident:);
    let end = quote_spanned!(*semicolon=> ;);

    let Some(value) = value else {
        // The definition elsewhere decides the alignment, and a wrapper would claim padding that the
        // object lacks. An `extern` block holds no consts, so an array length runs the checks.
        let checked = format_ident!("__alignas_{ident}", span = proc_macro2::Span::call_site());
        return quote! {
            #head #ty #end
            #[doc(hidden)]
            #allow
            static #checked: [::core::primitive::u8; { #(#constants)* #checks 0 }];
        };
    };
    if site.requests.is_empty() && site.is_complete {
        return quote!(#head #ty = #(#value)* #end);
    }
    // A literal, since a call would not keep alive the temporaries that the value borrows.
    let alignment = lowered.const_argument.clone().unwrap_or_else(|| quote!(0));
    quote! {
        #head #krate::Aligned<#ty, #alignment> = #krate::Aligned { __align: #krate::__private::Marker::NEW, __value: #(#value)* } #end
        #(#allow #constants)*
        #allow
        const _: () = { #checks };
    }
}
