//! `#[derive(CLayout)]`.

pub(crate) mod options;
mod stand_in;

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Error, Fields, GenericParam, Member, Result, Token, Variant, WherePredicate};

use self::options::{Options, Place};
use self::stand_in::StandIns;
use crate::expand::inherited_allows;
use crate::syntax::item::{Field, Item, Shape, TypeItem, member_name};
use crate::syntax::repr::Repr;
use crate::syntax::scope::Scope;

const NEEDS_REPR: &str = "`CLayout` needs a defined layout: add `#[alignas]` above the derive, or `#[repr(C)]`";
const HAS_FIELDS: &str = "C has no enums with fields: use a struct that holds a tag and a union";

pub(crate) fn expand(input: TokenStream) -> Result<TokenStream> {
    let Item::Type(mut item) = syn::parse2(input)? else {
        return Err(Error::new(Span::call_site(), "`CLayout` describes structs, unions and enums"));
    };
    let repr = Repr::take(&mut item.attrs);
    let mut options = Options::default();
    let parsed = options.read(&item.attrs, Place::Type);
    let krate = &options.krate;
    let describe = quote!(#krate::__private::describe);
    let mut derive = Derive {
        item: &item,
        repr: &repr,
        packing: options.packing.clone().or_else(|| repr.packing().map(|packing| quote!(#packing as _))),
        stand_ins: StandIns::new(krate, Scope::new(&item.ident, &item.generics)),
        describe: describe.clone(),
    };

    // A wrong type still gets an impl, so that its uses add no errors.
    let opaque = quote!(#describe::Body::Opaque);
    let (body, error) = match parsed.and_then(|()| if options.is_opaque { Ok(opaque.clone()) } else { derive.body() }) {
        Ok(body) => (body, None),
        Err(error) => (opaque, Some(error.into_compile_error())),
    };
    let (ident, c_name) = (&item.ident, options.c_name(&item.ident.unraw().to_string()));
    let (docs, request) = (&options.docs, options.request(&describe, &repr.aligns));
    let arguments = derive.arguments();
    let (params, type_arguments, where_clause) = item.generics.split_for_impl();
    let predicates: Vec<&WherePredicate> = where_clause.into_iter().flat_map(|clause| &clause.predicates).collect();
    let bounds = derive.stand_ins.bounds();
    let (of_trait, constant) = if options.is_opaque {
        (quote!(#describe::PointerTarget), quote!(POINTEE))
    } else {
        (quote!(#krate::CLayout), quote!(LAYOUT))
    };
    let check = Scope::new(ident, &item.generics).is_generic().then(|| quote!(let _check = #krate::alignof!(Self);));
    let allow = inherited_allows(item.attrs.iter().chain(item.fields.iter().flat_map(|field| &field.attrs)));
    let never_zero = match item.fields.as_slice() {
        [Field { ty, .. }] if repr.find(&["transparent"]).is_some() => Some(quote! {
            #allow
            #[doc(hidden)]
            impl #params #describe::NeverZero for #ident #type_arguments
            where #(#predicates,)* for<'__alignas> #(#ty)*: #describe::NeverZero {}
        }),
        _ => None,
    };
    let hidden = options.is_opaque.then(|| quote!(#[doc(hidden)]));
    Ok(quote! {
        #error
        #never_zero
        #allow
        #[automatically_derived]
        #hidden
        impl #params #of_trait for #ident #type_arguments where #(#predicates,)* #(#bounds,)* {
            const #constant: &'static #krate::TypeLayout = {
                #check
                &#describe::layout::<Self>(#describe::Kind::Defined(#describe::Definition {
                    rust_name: ::core::any::type_name::<Self>,
                    line: ::core::line!(),
                    c_name: #c_name,
                    arguments: &[#(#arguments),*],
                    docs: &[#(#docs),*],
                    request: #request,
                    body: #body,
                }))
            };
        }
    })
}

struct Derive<'a> {
    item: &'a TypeItem,
    repr: &'a Repr,
    packing: Option<TokenStream>,
    stand_ins: StandIns<'a>,
    /// The path of the module with the parts of a description.
    describe: TokenStream,
}

impl Derive<'_> {
    fn body(&mut self) -> Result<TokenStream> {
        let (item, describe) = (self.item, self.describe.clone());
        let field_options = item.fields.iter().map(|field| Options::of_member(&field.attrs, Place::Field));
        let field_options = field_options.collect::<Result<Vec<Options>>>()?;
        if self.repr.find(&["C", "transparent"]).or(self.repr.integer()).is_none() {
            return Err(Error::new(item.ident.span(), NEEDS_REPR));
        }
        if let Shape::Enum { variants } = &item.shape {
            return self.enumeration(variants);
        }
        let fields = item.fields.iter().zip(&field_options).map(|(field, options)| self.field(field, options));
        let fields: Vec<TokenStream> = fields.collect();
        let fields = quote!(const { &[#(#fields),*] });
        if self.repr.find(&["transparent"]).is_some() {
            return Ok(quote!(#describe::Body::Transparent(#fields)));
        }
        let form = if matches!(item.shape, Shape::Union) { quote!(Union) } else { quote!(Struct) };
        let packing = optional(self.packing.clone());
        Ok(quote! {
            #describe::Body::Record(#describe::Record { form: #describe::Form::#form, packing: #packing, fields: #fields })
        })
    }

    fn field(&mut self, field: &Field, options: &Options) -> TokenStream {
        let (describe, member, ty) = (&self.describe, &field.member, &field.ty);
        let name = member_name(member);
        let c_name =
            options.c_name(&if matches!(member, Member::Named(_)) { name.clone() } else { format!("_{name}") });
        let (docs, request) = (&options.docs, options.request(describe, &[]));
        let (is_checked, stand_in) = (!options.is_unchecked, self.stand_ins.of_field(ty));
        let span = ty.first().map_or_else(Span::call_site, |token| token.span());
        let like = quote_spanned!(span=> layout_like::<#(#ty)*, #stand_in>());
        quote! {
            #describe::field(#describe::Field {
                name: #name,
                c_name: #c_name,
                docs: &[#(#docs),*],
                offset: ::core::mem::offset_of!(Self, #member),
                request: #request,
                is_checked: #is_checked,
                ty: #describe::#like,
            })
        }
    }

    fn enumeration(&self, variants: &TokenStream) -> Result<TokenStream> {
        let describe = &self.describe;
        let variant = |variant: &Variant| {
            if !matches!(variant.fields, Fields::Unit) {
                return Err(Error::new_spanned(&variant.fields, HAS_FIELDS));
            }
            let Options { name: c_name, docs, .. } = Options::of_member(&variant.attrs, Place::Variant)?;
            let (ident, name) = (&variant.ident, variant.ident.unraw().to_string());
            let c_name = optional(c_name.map(|name| quote!(#name)));
            Ok(quote! {
                #describe::Variant { name: #name, c_name: #c_name, docs: &[#(#docs),*], value: Self::#ident as _ }
            })
        };
        let variants = Punctuated::<Variant, Token![,]>::parse_terminated.parse2(variants.clone())?;
        let variants = variants.iter().map(variant).collect::<Result<Vec<TokenStream>>>()?;
        let krate = self.stand_ins.krate;
        let tag = optional(self.repr.integer().map(|tag| quote!(<::core::primitive::#tag as #krate::CLayout>::LAYOUT)));
        Ok(quote!(#describe::Body::Enum { tag: #tag, variants: &[#(#variants),*] }))
    }

    /// The generic arguments that C can see, which go into the C name.
    fn arguments(&self) -> Vec<TokenStream> {
        let describe = &self.describe;
        let argument = |param: &GenericParam| match param {
            GenericParam::Type(param) if self.stand_ins.is_described(&param.ident) => {
                let ident = &param.ident;
                Some(quote!(#describe::Argument::Type(#describe::lazy::<#ident>)))
            }
            GenericParam::Const(param) => {
                let ident = &param.ident;
                Some(quote!(#describe::Argument::Const(#ident as _)))
            }
            _ => None,
        };
        self.item.generics.params.iter().filter_map(argument).collect()
    }
}

fn optional(value: Option<TokenStream>) -> TokenStream {
    value.map_or_else(|| quote!(::core::option::Option::None), |value| quote!(::core::option::Option::Some(#value)))
}
