//! `#[derive(ZeroDefault)]`.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::{Error, Result};

use crate::c_layout;
use crate::syntax::args::is_alignas;
use crate::syntax::item::{Field, Item, Shape};
use crate::syntax::lints::inherited_allows;
use crate::syntax::scope::Scope;

const ON_AN_ENUM: &str = "`ZeroDefault` takes structs and unions: derive `Default`, and mark a variant `#[default]`";
const BELOW: &str =
    "`#[derive(ZeroDefault)]` cannot see this request: write `#[alignas]` on the type, above the derive";

pub(crate) fn expand(input: TokenStream) -> Result<TokenStream> {
    let Item::Type(item) = syn::parse2(input)? else { return Err(Error::new(Span::call_site(), ON_AN_ENUM)) };
    if matches!(item.shape, Shape::Enum { .. }) {
        return Err(Error::new(item.keyword.span(), ON_AN_ENUM));
    }
    let attrs = || item.attrs.iter().chain(item.fields.iter().flat_map(|field| &field.attrs));
    if let Some(request) = attrs().find(|attr| is_alignas(attr.path())) {
        return Err(Error::new_spanned(request, BELOW));
    }
    let (ident, krate) = (&item.ident, c_layout::crate_path(&item.attrs));
    let (params, arguments, where_clause) = item.generics.split_for_impl();
    let predicates: Vec<_> = where_clause.into_iter().flat_map(|clause| &clause.predicates).collect();
    let (scope, this) = (Scope::new(ident, &item.generics), Ident::new("__alignas_this", Span::mixed_site()));
    let (mut bounds, mut proof) = (Vec::new(), TokenStream::new());
    // Any bytes are a union.
    if !matches!(item.shape, Shape::Union) {
        // The pattern shows that no later macro has added a field.
        let members = item.fields.iter().map(|field| &field.member);
        proof.extend(quote!(let Self { #(#members: _),* } = *#this;));
        for Field { member, ty, .. } in &item.fields {
            let span = ty.first().map_or_else(Span::call_site, TokenTree::span);
            let (krate, this) = (krate.at(span), Ident::new("__alignas_this", this.span().located_at(span)));
            proof.extend(quote_spanned!(span=> #krate::__private::require_zeros(&raw const #this.#member);));
            bounds.extend(scope.mentions_params(ty).then(|| quote!(#(#ty)*: #krate::__private::AllZeros)));
        }
    }
    let allow = inherited_allows(attrs());
    // SAFETY of the impl: a struct is its fields and padding, and `prove` compiles only if zeros are a value of each.
    Ok(quote! {
        #allow
        #[doc(hidden)]
        #[automatically_derived]
        unsafe impl #params #krate::__private::AllZeros for #ident #arguments where #(#predicates,)* #(#bounds,)* {
            fn prove(#this: &Self) { #proof }
        }

        #allow
        #[automatically_derived]
        impl #params ::core::default::Default for #ident #arguments
        where #(#predicates,)* #(#bounds,)* {
            #[inline]
            fn default() -> Self {
                #krate::__private::zeros()
            }
        }
    })
}
