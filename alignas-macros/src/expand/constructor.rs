//! What `init!` needs of a struct: a constructor, and its fields' names as types.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};
use syn::Member;

use super::Plan;
use crate::syntax::item::{Field, Shape, member_name};
use crate::syntax::scope::Sizedness;
use crate::syntax::tokens;

pub(crate) fn name() -> Ident {
    Ident::new("__alignas_new", Span::call_site())
}

/// Stands for a field's name in a const argument: its FNV-1a hash.
pub(crate) fn field_id(member: &Member) -> Literal {
    let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    Literal::u64_unsuffixed(member_name(member).bytes().fold(0xcbf2_9ce4_8422_2325, mix))
}

impl Plan<'_> {
    pub(super) fn constructor(&self) -> Option<TokenStream> {
        let (item, krate) = (&self.model.item, &self.model.krate);
        let last_is_param = || item.fields.last().is_some_and(|last| self.model.scope().is_type_param_itself(&last.ty));
        let is_never_sized = self.model.sizedness() == Sizedness::Unsized && !last_is_param();
        if matches!(item.shape, Shape::Union | Shape::Enum { .. }) || is_never_sized {
            return None;
        }

        // Sorted, because `init!` knows the names but not their order.
        let mut fields: Vec<&Field> = item.fields.iter().collect();
        fields.sort_by_cached_key(|field| member_name(&field.member));
        let members = fields.iter().map(|field| &field.member);
        let types = fields.iter().map(|field| &field.ty);
        let params: Vec<Ident> = (0..fields.len()).map(|index| format_ident!("__{index}")).collect();
        let marker_members = self.markers.iter().map(|marker| &marker.member);

        let names: Vec<Ident> = item.fields.iter().map(|field| name_type(&field.member)).collect();
        let entries = item.fields.iter().zip(&names).map(|(field, name)| {
            let id = field_id(&field.member);
            quote!(#krate::__private::Field<#id, __field::#name>)
        });
        let field_tree = balanced_tree(&entries.collect::<Vec<TokenStream>>());
        let check = self.model.scope().is_generic().then(|| {
            quote! {
                const CHECK: ::core::primitive::usize =
                    <Self as #krate::__private::StaticAlign<#krate::__private::Own>>::ALIGN;
            }
        });

        let allow = (fields.len() > 7).then(|| quote!(#[allow(clippy::too_many_arguments)]));
        let inherent = self.impl_header(None, true);
        let init = self.impl_header(Some(quote!(#krate::__private::Init)), true);
        let (vis, name) = (self.constructor_visibility(), name());
        Some(quote! {
            #inherent {
                #[inline]
                #allow
                #vis const fn #name(#(#params: #(#types)*),*) -> Self {
                    Self { #(#members: #params,)* #(#marker_members: #krate::__private::Marker::NEW,)* }
                }
            }
            mod __field { #(pub enum #names {})* }
            #init {
                type Fields = #field_tree;
                #check
            }
        })
    }

    /// Callable exactly where a struct literal would be allowed.
    fn constructor_visibility(&self) -> TokenStream {
        let vis = self.narrowest_visibility();
        let is_non_exhaustive = self.model.item.attrs.iter().any(|attr| tokens::is_attribute(attr, "non_exhaustive"));
        if is_non_exhaustive && vis.to_string() == "pub" { quote!(pub(crate)) } else { vis }
    }
}

fn name_type(member: &Member) -> Ident {
    let mut name = match member {
        Member::Named(name) => name.clone(),
        Member::Unnamed(index) => format_ident!("_{}", index.index),
    };
    name.set_span(Span::call_site());
    name
}

/// Nested pairs, shallow enough for the trait solver at any number of fields.
fn balanced_tree(leaves: &[TokenStream]) -> TokenStream {
    match leaves {
        [] => quote!(()),
        [leaf] => leaf.clone(),
        _ => {
            let (left, right) = leaves.split_at(leaves.len() / 2);
            let (left, right) = (balanced_tree(left), balanced_tree(right));
            quote!((#left, #right))
        }
    }
}
