//! An enum with fields, as the structs and unions that Rust defines it to be.
//!
//! With `repr(C)` that is a struct of the tag and a union of the variants. With only an integer `repr` it is a union
//! of the variants, each of which starts with the tag.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::{Error, Index, Member, Result, Variant};

use super::Derive;
use super::options::{Options, Place};
use crate::syntax::item::{member_identifier, member_name};
use crate::syntax::scope;
use crate::syntax::tokens::Tokens;

const TRANSPARENT: &str = "`CLayout` cannot describe a transparent enum with fields: make it a struct";

/// A variant that has fields.
struct Payload {
    name: String,
    member: String,
    fields: Vec<TokenStream>,
}

impl Derive<'_> {
    pub(super) fn tagged(&mut self, variants: &[Variant]) -> Result<TokenStream> {
        if let Some(transparent) = self.repr.find(&["transparent"]) {
            return Err(Error::new(transparent.span(), TRANSPARENT));
        }
        let (describe, is_struct) = (self.describe.clone(), self.repr.find(&["C"]).is_some());
        let tag_name = self.options.tag.as_ref().map_or("tag".into(), syn::LitStr::value);
        let (mut payloads, mut flat_names) = (Vec::new(), vec![quote!(("tag", #tag_name))]);
        for variant in variants {
            let name = variant.ident.unraw().to_string();
            let member = Options::of_member(&variant.attrs, Place::Variant)?.member;
            let member = member.map_or_else(|| name.clone(), |member| member.value());
            let mut fields = Vec::new();
            for (index, field) in variant.fields.iter().enumerate() {
                let key = field.ident.clone().map_or_else(|| Member::Unnamed(Index::from(index)), Member::Named);
                let options = Options::of_member(&field.attrs, Place::Field)?;
                let c_name = options.name.as_ref().map_or_else(|| member_identifier(&key), syn::LitStr::value);
                let path = match c_name.strip_prefix('.') {
                    Some(whole) => whole.into(),
                    None => format!("{}{member}.{c_name}", if is_struct { "payload." } else { "" }),
                };
                let rust_name = format!("{name}.{}", member_name(&key));
                flat_names.push(quote!((#rust_name, #path)));
                fields.push(self.field(&key, &options, quote!(0), &Tokens::from_iter(field.ty.to_token_stream())));
            }
            if !fields.is_empty() {
                payloads.push(Payload { name, member, fields });
            }
        }

        // Only now are the generic arguments known, which each part's name holds.
        let (twin, tag_type) = self.tag(variants)?;
        let tag = quote!(#describe::member("tag", #tag_name, const { &#tag_type }),);
        let leading_tag = (!is_struct).then_some(&tag);
        let members = payloads.iter().map(|Payload { name, member, fields }| {
            let body = self.record("Struct", quote!(#describe::place([#leading_tag #(#fields),*])), None);
            let definition = self.definition(Some(quote!(Variant(#name))), body);
            quote!(#describe::member(#name, #member, const { &#describe::part(#definition) }),)
        });
        let members: TokenStream = members.collect();
        let count = flat_names.len();
        let flattened = Some(quote!(|| const { &#describe::flatten::<Self, #count>([#(#flat_names),*]) }));
        let body = if is_struct {
            let union = self.definition(Some(quote!(Payload)), self.record("Union", quote!([#members]), None));
            let payload = quote!(#describe::member("payload", "payload", const { &#describe::part(#union) }));
            self.record("Struct", quote!(#describe::place([#tag #payload])), flattened)
        } else {
            self.record("Union", quote!([#tag #members]), flattened)
        };
        // rustc limits how deeply constants nest, so the fields' types are first evaluated outside of the parts.
        let fields = payloads.iter().flat_map(|payload| &payload.fields);
        Ok(quote!({ #twin let __alignas_first = const { [#(#fields),*] }; #body }))
    }

    /// An enum without the fields, which has the tag's size and can be cast to its values, and the tag's layout.
    fn tag(&self, variants: &[Variant]) -> Result<(TokenStream, TokenStream)> {
        let (describe, ident) = (&self.describe, &self.item.ident);
        let twin_variant = |index: usize| format_ident!("V{index}");
        let twins = variants.iter().enumerate().map(|(index, variant)| {
            let value = variant.discriminant.iter().map(|(_, value)| {
                scope::rename(value.to_token_stream(), &|name, _| (name == "Self").then(|| quote!(#ident)))
            });
            let name = twin_variant(index);
            quote!(#name #(= #value)*)
        });
        let integer = self.repr.integer();
        let repr = integer.map_or_else(|| quote!(C), ToTokens::to_token_stream);
        let shown = integer.map_or_else(|| quote!(#describe::CEnum), |integer| quote!(::core::primitive::#integer));
        let body = self.enumeration(variants, |index, _| {
            let name = twin_variant(index);
            quote!(__AlignasTag::#name)
        })?;
        let definition = self.definition(Some(quote!(Tag)), body);
        Ok((
            quote!(#[repr(#repr)] enum __AlignasTag { #(#twins),* }),
            quote!(#describe::tag::<__AlignasTag, #shown>(#definition)),
        ))
    }
}
