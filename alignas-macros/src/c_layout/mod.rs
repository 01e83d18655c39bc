//! `#[derive(CLayout)]`.

mod foreign;
mod options;
mod stand_in;
mod tagged;
mod tail;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Attribute, Error, Fields, GenericParam, Member, Result, Token, Variant, WherePredicate};

use self::options::{Options, Place};
use self::stand_in::StandIns;
use crate::syntax::args::CratePath;
use crate::syntax::item::{Field, Item, Shape, TypeItem, member_identifier, member_name};
use crate::syntax::lints::inherited_allows;
use crate::syntax::repr::Repr;
use crate::syntax::scope::Scope;
use crate::syntax::tokens;

const NEEDS_REPR: &str = "`CLayout` needs a defined layout: add `#[alignas]` above the derive, or `#[repr(C)]`";
const NO_TAG: &str = "only an enum with fields has a tag: remove this";
const NO_MEMBER: &str = "only a variant with fields has a member in C: remove this";
const OPAQUE_SLICE: &str = "an opaque type is for C to point to, but a pointer to this one also holds a length: \
                            point to `c_void` instead";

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
        options: &options,
        packing: options.packing.clone().or_else(|| repr.packing().map(|packing| quote!(#packing as _))),
        stand_ins: StandIns::new(krate, Scope::new(&item.ident, &item.generics)),
        describe: describe.clone(),
    };

    // A wrong type still gets an impl, so that its uses add no errors.
    let opaque = quote!(#describe::Body::Opaque);
    let (body, error) = match parsed.and_then(|()| derive.body()) {
        Ok(body) => (body, None),
        Err(error) => (opaque, Some(error.into_compile_error())),
    };
    let (ident, definition) = (&item.ident, derive.definition(None, body));
    let (params, type_arguments, where_clause) = item.generics.split_for_impl();
    let predicates: Vec<&WherePredicate> = where_clause.into_iter().flat_map(|clause| &clause.predicates).collect();
    let bounds = derive.stand_ins.bounds();
    let is_generic = Scope::new(ident, &item.generics).is_generic();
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
    let where_clause = quote!(where #(#predicates,)* #(#bounds,)*);
    let (this, constant) = (quote!(#ident #type_arguments), quote!(&'static #krate::TypeLayout));
    let implement = |of_trait: TokenStream, name: TokenStream, value: TokenStream| {
        quote! {
            #allow
            #[automatically_derived]
            impl #params #of_trait for #this #where_clause { const #name: #constant = { #value }; }
        }
    };
    let check = is_generic.then(|| quote!(let _check = #krate::alignof!(Self);));
    let sized = || {
        let layout = borrowed(quote!(#describe::defined::<Self>(#definition)));
        quote!(#check #layout)
    };
    let impls = if tail::element(&item).is_some() {
        // `CLayout` is for sized types, which keeps this one out of arrays, fields and thin pointers.
        let check = is_generic.then(|| quote!(let _check = #krate::__private::tail_align!(Self);));
        let (vis, packing) = (&item.vis, derive.repr_packing());
        let value = quote!(#check &#describe::unsized_layout::<Self>(#definition, #packing));
        let declarable = implement(quote!(#describe::Declarable), quote!(DECLARED), value);
        quote! {
            #[doc(hidden)]
            #declarable
            #allow
            impl #params #this #where_clause {
                /// The description, with the slice empty.
                #vis const LAYOUT: #constant = <Self as #describe::Declarable>::DECLARED;
            }
        }
    } else if options.is_opaque {
        let target = implement(quote!(#describe::PointerTarget), quote!(POINTEE), sized());
        // The second impl never applies, and its bound says why.
        quote! {
            #[doc(hidden)]
            #target
            #allow
            #[doc(hidden)]
            impl #params #krate::CLayout for #this #where_clause for<'__alignas> &'__alignas (): #describe::NotOpaque<Self> {
                const LAYOUT: #constant = <() as #krate::CLayout>::LAYOUT;
            }
        }
    } else {
        implement(quote!(#krate::CLayout), quote!(LAYOUT), sized())
    };
    Ok(quote!(#error #never_zero #impls))
}

/// Where `#[c_layout(crate = ..)]` says that the library is.
pub(crate) fn crate_path(attrs: &[Attribute]) -> CratePath {
    let mut options = Options::default();
    // `CLayout` reports any error, and without the right path nothing compiles.
    let _ = options.read(attrs, Place::Type);
    options.krate
}

struct Derive<'a> {
    item: &'a TypeItem,
    repr: &'a Repr,
    options: &'a Options,
    packing: Option<TokenStream>,
    stand_ins: StandIns<'a>,
    /// The path of the module with the parts of a description.
    describe: TokenStream,
}

impl Derive<'_> {
    fn body(&mut self) -> Result<TokenStream> {
        let (item, describe) = (self.item, self.describe.clone());
        if self.options.is_opaque {
            return match item.fields.last().filter(|_| tail::element(item).is_some()) {
                Some(tail) => Err(tokens::error(&tail.ty, OPAQUE_SLICE)),
                None => Ok(quote!(#describe::Body::Opaque)),
            };
        }
        let field_options = item.fields.iter().map(|field| Options::of_member(&field.attrs, Place::Field));
        let field_options = field_options.collect::<Result<Vec<Options>>>()?;
        if self.repr.find(&["C", "transparent"]).or(self.repr.integer()).is_none() && !self.options.is_marked {
            return Err(Error::new(item.ident.span(), NEEDS_REPR));
        }
        let variants: Vec<Variant> = match &item.shape {
            Shape::Enum { variants } => {
                Punctuated::<Variant, Token![,]>::parse_terminated.parse2(variants.clone())?.into_iter().collect()
            }
            _ => Vec::new(),
        };
        if variants.iter().any(|variant| !matches!(variant.fields, Fields::Unit)) {
            return self.tagged(&variants);
        } else if let Some(tag) = &self.options.tag {
            return Err(Error::new(tag.span(), NO_TAG));
        } else if matches!(item.shape, Shape::Enum { .. }) {
            return self.enumeration(&variants, |_, name| quote!(Self::#name));
        }

        let (element, mut fields) = (tail::element(item), Vec::new());
        for (index, (field, options)) in item.fields.iter().zip(&field_options).enumerate() {
            let member = &field.member;
            fields.push(match element.as_ref().filter(|_| index + 1 == item.fields.len()) {
                Some(element) => {
                    let (slice, element) = (&field.ty, self.field_type(element, options));
                    let ty = quote!(#describe::slice::<#(#slice)*>(const { &#element }));
                    self.described_field(member, options, quote!(0), ty)
                }
                None => self.field(member, options, quote!(::core::mem::offset_of!(Self, #member)), &field.ty),
            });
        }
        let mut fields = quote!([#(#fields),*]);
        if element.is_some() {
            let packing = self.repr_packing();
            fields = quote!(#describe::place_tail(#fields, #packing));
        }
        if self.repr.find(&["transparent"]).is_some() {
            return Ok(quote!(#describe::Body::Transparent(const { &#fields })));
        }
        Ok(self.record(if matches!(item.shape, Shape::Union) { "Union" } else { "Struct" }, fields, None))
    }

    /// The definition of the type, or of one `Part` of it.
    fn definition(&self, part: Option<TokenStream>, body: TokenStream) -> TokenStream {
        let (describe, options, arguments) = (&self.describe, self.options, self.arguments());
        let c_name = options.c_name(&self.item.ident.unraw().to_string());
        let mut definition = quote!(#describe::definition::<Self>(#c_name, ::core::line!(), #body));
        if !arguments.is_empty() {
            definition.extend(quote!(.with_arguments(&[#(#arguments),*])));
        }
        match part {
            Some(part) => definition.extend(quote!(.with_part(#describe::Part::#part))),
            None => definition.extend(options.docs_and_request(describe, self.repr.strictest_align())),
        }
        definition
    }

    /// `fields` is an array.
    fn record(&self, form: &str, fields: TokenStream, flattened: Option<TokenStream>) -> TokenStream {
        let (describe, form) = (&self.describe, Ident::new(form, Span::call_site()));
        let fields = borrowed(fields);
        let mut record = quote!(#describe::record(#describe::Form::#form, const { #fields }));
        record.extend(self.packing.as_ref().map(|packing| quote!(.with_packing(#packing))));
        record.extend(flattened.map(|flattened| quote!(.with_flattened(#flattened))));
        record.extend(self.options.is_zeroed.then(|| quote!(.zeroed())));
        quote!(#describe::Body::Record(#record))
    }

    /// The packing that rustc applies.
    fn repr_packing(&self) -> TokenStream {
        optional(self.repr.packing().map(|packing| quote!(#packing as _)))
    }

    fn field_type(&mut self, ty: &[TokenTree], options: &Options) -> TokenStream {
        let describe = &self.describe;
        let span = ty.first().map_or_else(Span::call_site, |token| token.span());
        if let Some((c, include)) = &options.foreign {
            let include = optional(include.as_ref().map(|include| quote!(#include)));
            let foreign = quote!(#describe::Kind::Foreign { c: #c, include: #include });
            let unpacked = quote!(<#describe::Unpacked<#(#ty)*>>);
            return quote!({
                use #describe::NotPacked as _;
                #describe::holding::<#(#ty)*>(const { &#describe::with_kind(#unpacked::VALUE, #foreign) }, #unpacked::IS_PACKED)
            });
        }
        let stand_in = self.stand_ins.of_field(ty);
        let like = quote_spanned!(span=> layout_like::<#(#ty)*, #stand_in>());
        quote!(#describe::#like)
    }

    /// For most fields it is one call, since rustc's time grows with the number of expressions.
    fn field(&mut self, member: &Member, options: &Options, offset: TokenStream, ty: &[TokenTree]) -> TokenStream {
        if options.foreign.is_some() {
            let ty = self.field_type(ty, options);
            return self.described_field(member, options, offset, ty);
        }
        let (span, name) = (ty.first().map_or_else(Span::call_site, TokenTree::span), member_name(member));
        let (stand_in, mut field) = (self.stand_ins.of_field(ty), self.describe.clone());
        field.extend(quote_spanned!(span=> ::field_like::<#(#ty)*, #stand_in>(#name, #offset)));
        self.with_options(field, member, options)
    }

    /// `ty` is the description of its type.
    fn described_field(&self, member: &Member, options: &Options, offset: TokenStream, ty: TokenStream) -> TokenStream {
        let (describe, name) = (&self.describe, member_name(member));
        self.with_options(quote!(#describe::field(#name, #offset, const { &#ty })), member, options)
    }

    fn with_options(&self, mut field: TokenStream, member: &Member, options: &Options) -> TokenStream {
        if options.name.is_some() || matches!(member, Member::Unnamed(_)) {
            let c_name = options.c_name(&member_identifier(member));
            field.extend(quote!(.__with_c_name(#c_name)));
        }
        field.extend(options.docs_and_request(&self.describe, 0));
        if let Some(packing) = &self.packing {
            field.extend(quote!(.__with_packing(#packing)));
        }
        if options.is_unchecked {
            field.extend(quote!(.__unchecked()));
        }
        field
    }

    /// `castable` gives, for a variant's index and name, what casts to its value.
    fn enumeration(
        &self,
        variants: &[Variant],
        castable: impl Fn(usize, &Ident) -> TokenStream,
    ) -> Result<TokenStream> {
        let describe = &self.describe;
        let variant = |(index, variant): (usize, &Variant)| {
            let Options { name: c_name, docs, member, .. } = Options::of_member(&variant.attrs, Place::Variant)?;
            if let Some(member) = member.filter(|_| variant.fields.is_empty()) {
                return Err(Error::new(member.span(), NO_MEMBER));
            }
            let (value, name) = (castable(index, &variant.ident), variant.ident.unraw().to_string());
            let c_name = optional(c_name.map(|name| quote!(#name)));
            Ok(quote!(#describe::Variant { name: #name, c_name: #c_name, docs: &[#(#docs),*], value: #value as _ }))
        };
        let variants = variants.iter().enumerate().map(variant).collect::<Result<Vec<TokenStream>>>()?;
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

/// Borrows through a variable, or rustc would promote the value to a separate constant, and check and evaluate that too.
fn borrowed(value: TokenStream) -> TokenStream {
    quote!(&{ let __alignas_value = #value; __alignas_value })
}

fn optional(value: Option<TokenStream>) -> TokenStream {
    value.map_or_else(|| quote!(::core::option::Option::None), |value| quote!(::core::option::Option::Some(#value)))
}
