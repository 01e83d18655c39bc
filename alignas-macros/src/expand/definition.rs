//! The item itself, with its `repr` and its marker fields.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::{Index, Member, VisRestricted, Visibility};

use super::site::{Lowered, number_literal};
use super::{Plan, padding};
use crate::model::Type;
use crate::syntax::item::{Field, Shape, name_and_colon};
use crate::syntax::request::Value;
use crate::syntax::tokens;

/// A hidden field: a zero-sized one that carries an alignment, or the bytes of a hole.
pub(super) struct Marker {
    /// The index of the field that it precedes; the number of fields if it is last.
    position: usize,
    pub(super) member: Member,
    ty: TokenStream,
}

/// The markers in the order of their positions.
///
/// A request on the type is the same as one on its first field, and a marker that comes first never
/// moves an unsized tail. A tuple struct's come last, to keep its indices.
pub(super) fn markers(model: &Type, own: &Lowered, fields: &[(&Field, Lowered)]) -> Vec<Marker> {
    let krate = &model.krate;
    let mut markers = Vec::new();
    let mut add = |position: usize, ty: TokenStream| {
        let number = markers.len();
        // For a literal without it, rustc shows the marker's name or else its type. Both tell the cure.
        markers.push(if matches!(model.item.shape, Shape::Tuple) {
            let (member, ty) = (Index::from(fields.len() + number), quote!(#krate::__private::UseInitMacro<#ty>));
            Marker { position: fields.len(), member: member.into(), ty }
        } else {
            let name = format_ident!("__use_init_macro_and_put_alignas_above_derives_{number}");
            Marker { position, member: name.into(), ty }
        });
    };
    let mut holes = padding::positions(model).peekable();
    let sites = fields.iter().map(|(_, site)| Some(site)).chain([None]).enumerate();
    for (position, site) in [(0, Some(own))].into_iter().chain(sites) {
        // A tuple's markers all come last, and there the bytes must precede them.
        let is_tuple = matches!(model.item.shape, Shape::Tuple);
        if let Some(hole) = holes.next_if(|&hole| hole == position || is_tuple) {
            let len = padding::hole(model, hole);
            add(hole, quote!(#krate::__private::Padding<#len>));
        }
        let Some(site) = site else { continue };
        let align = |alignment: &dyn ToTokens| quote!(#krate::Align<#alignment>);
        let generic = site.site.requests.iter().filter_map(|request| match &request.value {
            Value::ConstParam(param) => Some(align(param)),
            Value::GenericType(ty) => Some(quote!(#krate::__private::AlignOf<#ty>)),
            _ => None,
        });
        site.const_argument
            .as_ref()
            .map(|argument| align(argument))
            .into_iter()
            .chain(generic)
            .for_each(|ty| add(position, ty));
    }
    markers
}

impl Plan<'_> {
    pub(super) fn definition(&self) -> TokenStream {
        let attrs = &self.model.item.attrs;
        if self.markers.is_empty() {
            let item = self.unmarked(true, true);
            return quote!(#(#attrs)* #item);
        }
        let marked = self.marked();
        let readers = self.derives.hidden();
        if readers.is_empty() {
            return marked;
        }
        // Without `repr(C)` no derive can vouch for the layout that it sees. One that a guard reports may see it, so that
        // it adds no error of its own.
        let (krate, unmarked) = (&self.model.krate, self.unmarked(true, !self.hidden_vouchers().is_empty()));
        quote! {
            #[derive(#(#readers),*)]
            #[#krate::__private::replace_with(#marked)]
            #(#attrs)* #unmarked
        }
    }

    /// The item as the user wrote it, without its own attributes and with the new `repr`.
    pub(super) fn unmarked(&self, hands_on: bool, shows_c: bool) -> TokenStream {
        let hand_on = |site: &Lowered| self.hand_on(site).filter(|_| hands_on);
        let fields =
            self.fields.iter().flat_map(|(field, site)| hand_on(site).into_iter().chain([field.tokens(|_| true)]));
        let item = self.assemble(&self.model.item.shape, fields.collect(), shows_c);
        let (requests, options) = (hand_on(&self.own), hands_on.then(|| self.hand_on_options()));
        quote!(#options #requests #item)
    }

    fn marked(&self) -> TokenStream {
        let item = &self.model.item;
        let has_twin = self.has_serde_twin();
        let keeps = |attr: &syn::Attribute| !(has_twin && tokens::is_attribute(attr, "serde"));
        let (on_struct, skip) = self.skipping_attributes(has_twin);
        // As visible as the fields, so that `..base` works wherever it would without markers.
        let vis = (!matches!(item.shape, Shape::Union)).then(|| self.narrowest_visibility());
        let marker_tokens = |marker: &Marker| {
            let (name, ty) = (name_and_colon(&marker.member), &marker.ty);
            match item.shape {
                Shape::Union => quote!(#[doc(hidden)] #skip #name ::core::mem::ManuallyDrop<#ty>,),
                _ => quote!(#[doc(hidden)] #skip #vis #name #ty,),
            }
        };

        let mut fields = TokenStream::new();
        let mut markers = self.markers.iter().peekable();
        for (position, field) in item.fields.iter().enumerate() {
            while let Some(marker) = markers.next_if(|marker| marker.position == position) {
                fields.extend(marker_tokens(marker));
            }
            fields.extend(field.tokens(keeps));
        }
        fields.extend(markers.map(marker_tokens));

        let attrs = self.attributes_below_markers(has_twin);
        let shape = if matches!(item.shape, Shape::Unit) { &Shape::Named } else { &item.shape };
        let item = self.assemble(shape, fields, true);
        quote!(#attrs #on_struct #item)
    }

    fn assemble(&self, shape: &Shape, fields: TokenStream, shows_c: bool) -> TokenStream {
        let (repr, admit, item) =
            (self.repr(shows_c), self.admit_aligned_fields(), self.model.item.with_fields(shape, fields));
        quote!(#repr #admit #item)
    }

    /// One attribute with one `align`, which is all that some derives understand.
    fn repr(&self, shows_c: bool) -> Option<TokenStream> {
        let repr = &self.model.repr;
        let mut hints = Vec::new();
        let is_settled = repr.find(&["C", "transparent", "Rust"]).is_some() || repr.integer().is_some();
        if shows_c && !is_settled {
            hints.push(quote!(C));
        }
        for hint in &repr.hints {
            if shows_c || !hint.first().is_some_and(|name| tokens::is_word(name, &["C"])) {
                hints.push(self.raise(hint));
            }
        }
        if let (Some(number), None) = (self.own.number().map(number_literal), self.model.packing) {
            hints.push(quote!(align(#number)));
        }
        (!hints.is_empty()).then(|| quote!(#[repr(#(#hints),*)]))
    }

    /// Where all the fields are visible.
    pub(super) fn narrowest_visibility(&self) -> TokenStream {
        let mut scopes = Vec::new();
        for field in &self.model.item.fields {
            match &field.vis {
                Visibility::Inherited => return TokenStream::new(),
                Visibility::Restricted(scope) => scopes.push(scope),
                Visibility::Public(_) => {}
            }
        }
        let count = |scope: &VisRestricted, name: &str| {
            scope.path.segments.iter().filter(|segment| segment.ident == name).count()
        };
        let (absolute, relative): (Vec<&VisRestricted>, Vec<&VisRestricted>) =
            scopes.iter().partition(|scope| count(scope, "crate") > 0);
        let deepest = absolute.into_iter().max_by_key(|scope| scope.path.segments.len());
        match (deepest, relative.into_iter().min_by_key(|scope| count(scope, "super"))) {
            (None, None) => quote!(pub),
            // A macro does not know its module, so it cannot compare these.
            (Some(deepest), Some(_)) if deepest.path.segments.len() > 1 => TokenStream::new(),
            (_, Some(scope)) | (Some(scope), None) => scope.to_token_stream(),
        }
    }
}
