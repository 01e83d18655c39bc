//! Writes the code for a model. None of it is `unsafe`.

mod checks;
pub(crate) mod constructor;
mod definition;
mod derives;
mod guards;
mod known_derives;
mod packing;
mod padding;
mod serde_twin;
mod site;
mod statics;

use proc_macro2::TokenStream;
use quote::quote;

use self::definition::Marker;
use self::derives::Derives;
use self::site::{Lowered, Position};
pub(crate) use self::statics::static_item;
use crate::model::Type;
use crate::syntax::item::Field;
use crate::syntax::lints::inherited_allows;

/// A type with its requests turned into expressions and marker fields.
struct Plan<'a> {
    model: &'a Type,
    own: Lowered<'a>,
    fields: Vec<(&'a Field, Lowered<'a>)>,
    markers: Vec<Marker>,
    derives: Derives,
}

impl<'a> Plan<'a> {
    fn sites(&self) -> impl Iterator<Item = &Lowered<'a>> {
        self.fields.iter().map(|(_, site)| site).chain([&self.own])
    }
}

pub(crate) fn type_item(model: &Type) -> TokenStream {
    let Type { item, krate, .. } = model;
    let position = if model.packing.is_some() { Position::PackedType } else { Position::Type };
    let own = Lowered::new(&model.site, krate, model.scope(), position, || checks::simple_alignment(model, None));
    let lower = |(index, site)| {
        Lowered::new(site, krate, model.scope(), Position::Field(index), || {
            checks::simple_alignment(model, Some(index))
        })
    };
    let fields: Vec<(&Field, Lowered)> =
        item.fields.iter().zip(model.field_sites.iter().enumerate().map(lower)).collect();
    let markers = definition::markers(model, &own, &fields);
    let plan = Plan { model, own, fields, markers, derives: Derives::new(model) };

    let allow = inherited_allows(item.attrs.iter().chain(item.fields.iter().flat_map(|field| &field.attrs)));
    let constants = plan.sites().flat_map(|site| &site.constants);
    let (holes, definition) = (plan.hole_constants(), plan.definition());
    if model.contains_itself() {
        // rustc reports that, and anything that asks for the layout would report it again.
        return quote!(#definition #(#allow #constants)* #(#allow #holes)*);
    }
    let serde_twin = plan.serde_twin();
    let constructor = plan.constructor();
    let guards = plan.guards();
    let checks = plan.checks();
    let requested = plan.requested();
    quote! {
        #definition
        #(#allow #constants)*
        #(#allow #holes)*
        #allow
        const _: () = {
            #serde_twin
            #constructor
            #guards
            #requested
            #checks
        };
    }
}
