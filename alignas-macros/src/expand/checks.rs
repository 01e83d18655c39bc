//! The const assertions: at the definition what is concrete, per instantiation the rest.

use std::collections::BTreeMap;

use proc_macro2::TokenStream;
use quote::quote;

use super::Plan;
use super::site::{Lowered, Stage};
use crate::model::Type;
use crate::syntax::item::Shape;
use crate::syntax::primitive;
use crate::syntax::scope::Sizedness;
use crate::syntax::tokens::{self, Tokens};

/// The alignment of one field or of the whole type without its own requests, if only primitives and numbers make it up.
/// Any other type might lead back to this one.
pub(super) fn simple_alignment(model: &Type, field: Option<usize>) -> Option<TokenStream> {
    if model.packing.is_some() || model.scope().is_generic() {
        return None;
    }
    let (mut types, mut request) = (BTreeMap::new(), 0);
    for index in field.map_or(0..model.item.fields.len(), |only| only..only + 1) {
        let (own, site) = (&model.item.fields[index], &model.field_sites[index]);
        let element = tokens::stream(&primitive::element(&own.ty)?);
        types.insert(element.to_string(), element);
        if field.is_none() {
            request = site.requests.iter().try_fold(request, |most: u32, it| Some(most.max(it.number()?)))?;
        }
    }
    let (krate, types, request) = (&model.krate, types.values(), super::site::number_literal(request));
    Some(quote!(#krate::__private::at_least::<(#(#types,)*)>(#request)))
}

impl Plan<'_> {
    /// Statements for the body of a `const _`.
    pub(super) fn checks(&self) -> TokenStream {
        let mut at_definition = self.checks_at(Stage::Definition);
        if let Some(placement) = self.check_placement() {
            at_definition.extend([self.poison_params(), placement]);
        }
        at_definition.extend(self.check_tuple_holes());
        if !self.model.scope().is_generic() && self.model.sizedness() != Sizedness::Unsized {
            return at_definition;
        }
        let krate = &self.model.krate;
        let at_instantiation = self.model.scope().is_generic().then(|| self.checks_at(Stage::Instantiation));
        let (names, alignment) = (self.confirm_names(), self.alignment(Stage::Instantiation));
        let header = self.impl_header(Some(quote!(#krate::__private::StaticAlign<#krate::__private::Own>)), false);
        quote! {
            const __CHECKED: () = { #at_definition };
            #header {
                const ALIGN: ::core::primitive::usize = {
                    // What failed at the definition must not be reported again.
                    let () = __CHECKED;
                    #names
                    #at_instantiation
                    #alignment
                };
            }
        }
    }

    /// For code that lays out the fields outside the item.
    pub(super) fn poison_params(&self) -> TokenStream {
        let types: Tokens = self.model.item.fields.iter().flat_map(|field| field.ty.clone()).collect();
        self.model.scope().poison_params(&types, &self.model.krate)
    }

    fn checks_at(&self, stage: Stage) -> TokenStream {
        let mut checks = TokenStream::new();
        if stage == Stage::Definition {
            checks.extend(self.sites().map(Lowered::check_table));
        }
        for (index, (_, site)) in self.fields.iter().enumerate() {
            if !site.is_empty() {
                checks.extend(site.check(stage, &self.field_alignment(index, stage).unwrap_or_else(|| quote!(1))));
            }
        }
        // The finished type is stricter than its request exactly when the request would weaken it.
        if !self.own.is_empty() {
            checks.extend(self.own.check(stage, &self.alignment(stage)));
        }
        checks
    }

    /// The type's alignment, or as much of it as is known at this stage.
    pub(super) fn alignment(&self, stage: Stage) -> TokenStream {
        let scope = self.model.scope();
        if self.model.sizedness() == Sizedness::Sized && self.model.packing.is_none() {
            if stage == Stage::Instantiation {
                return quote!(::core::mem::align_of::<Self>());
            } else if !scope.is_generic() {
                let ty = scope.concrete_type();
                return quote!(::core::mem::align_of::<#ty>());
            }
        }
        let tag = self.model.repr.integer().filter(|_| matches!(self.model.item.shape, Shape::Enum { .. }));
        let tag = tag.map(|tag| quote!(::core::mem::align_of::<::core::primitive::#tag>()));
        let parts = (0..self.fields.len()).filter_map(|index| self.field_alignment(index, stage)).chain(tag);
        let requests = self.sites().flat_map(|site| site.operands(stage)).map(|(_, value)| value);
        let krate = &self.model.krate;
        quote!(#krate::__private::strictest([1, #(#parts as _,)* #(#requests),*]))
    }

    /// The alignment of a field without its requests, unless it depends on parameters that this stage lacks.
    fn field_alignment(&self, index: usize, stage: Stage) -> Option<TokenStream> {
        let (scope, krate) = (self.model.scope(), &self.model.krate);
        let ty = &self.fields[index].0.ty;
        let ty = match stage {
            Stage::Instantiation => tokens::stream(ty),
            Stage::Definition if scope.mentions_params(ty) => return None,
            Stage::Definition => scope.outside(ty),
        };
        let may_be_unsized = index + 1 == self.fields.len() && self.model.sizedness() != Sizedness::Sized;
        let natural = if may_be_unsized {
            quote!(#krate::__private::tail_align!(#ty))
        } else {
            quote!(::core::mem::align_of::<#ty>())
        };
        Some(match self.model.packing {
            Some(packing) => quote!(#krate::__private::at_most(#natural, #packing)),
            None => natural,
        })
    }

    /// `impl .. where ..`, for the instances whose alignment is known, or for the sized ones alone.
    pub(super) fn impl_header(&self, of_trait: Option<TokenStream>, is_sized: bool) -> TokenStream {
        let krate = &self.model.krate;
        let item = &self.model.item;
        let (ident, (params, arguments, where_clause)) = (&item.ident, item.generics.split_for_impl());
        let of_trait = of_trait.map(|name| quote!(#name for));
        let predicates = where_clause.into_iter().flat_map(|clause| &clause.predicates);
        let tail = item.fields.last().filter(|_| self.model.sizedness() != Sizedness::Sized).map(|last| {
            let ty = &last.ty;
            // The binder keeps rustc from rejecting a bound that is false outright.
            if is_sized {
                quote!(for<'__alignas> #(#ty)*: ::core::marker::Sized, for<'__alignas> Self: ::core::marker::Sized)
            } else {
                quote!(for<'__alignas> #(#ty)*: #krate::__private::StaticAlign<#krate::__private::Builtin>)
            }
        });
        quote!(#[doc(hidden)] impl #params #of_trait #ident #arguments where #(#predicates,)* #tail)
    }
}
