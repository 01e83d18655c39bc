//! `init!`: calls the hidden constructor as if it were a struct literal.

mod operand;
mod temporaries;

use std::collections::HashSet;

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Error, Index, Member, Result};

use crate::expand::constructor;
use crate::syntax::item::member_name;
use crate::syntax::tokens::{self, Tokens, is_punct};

const ATTRIBUTE_ON_VALUE: &str = "`init!` takes an attribute only before a field's name: write the indices, as in `Pair { 0: a, #[cfg(unix)] 1: b }`";

/// `$crate [path] { attrs member (value) .. }`. Tuple values lack the member, shorthand the value.
struct Literal {
    krate: TokenTree,
    path: Tokens,
    fields: Vec<FieldValue>,
}

struct FieldValue {
    attrs: Vec<Attribute>,
    member: Member,
    value: TokenStream,
    local: Ident,
}

impl Parse for Literal {
    fn parse(input: ParseStream) -> Result<Self> {
        let krate = input.parse()?;
        let path = tokens::flatten(&Tokens::from_iter(input.parse::<Group>()?.stream()));
        let body;
        syn::braced!(body in input);
        let mut fields = Vec::new();
        let mut seen = HashSet::new();
        while !body.is_empty() {
            let attrs = body.call(Attribute::parse_outer)?;
            let member = if body.peek(syn::token::Paren) { Index::from(fields.len()).into() } else { body.parse()? };
            if attrs.is_empty() && !seen.insert(member_name(&member)) {
                let message = format!("field `{}` is given twice: remove one", member_name(&member));
                return Err(Error::new_spanned(member, message));
            }
            let value = body.parse::<Group>()?.stream();
            if let Some(hash) =
                tokens::flatten(&Tokens::from_iter(value.clone())).first().filter(|first| is_punct(first, '#'))
            {
                return Err(Error::new(hash.span(), ATTRIBUTE_ON_VALUE));
            }
            let value = if value.is_empty() { member.to_token_stream() } else { value };
            let local = Ident::new(&format!("__value{}", fields.len()), Span::mixed_site());
            fields.push(FieldValue { attrs, member, value, local });
        }
        Ok(Self { krate, path, fields })
    }
}

pub(crate) fn expand(input: TokenStream) -> Result<TokenStream> {
    let Literal { krate, path, fields } = syn::parse2(input)?;
    let private = quote!(#krate::__private);
    let (witness, this) = (Ident::new("__witness", Span::mixed_site()), Ident::new("__this", Span::mixed_site()));

    let mut declarations = TokenStream::new();
    let mut pointers = TokenStream::new();
    let mut typings = TokenStream::new();
    let mut assignments = TokenStream::new();
    for FieldValue { attrs, member, value, local } in &fields {
        let id = constructor::field_id(member);
        declarations.extend(quote! {
            #(#attrs)* let #local;
            #(#attrs)* impl<Types, Name> #private::Gives<#id, Name> for __Given<Types> { type Proof = #private::Complete; }
        });
        pointers.extend(quote!(#(#attrs)* &raw const #this.#member,));
        typings.extend(quote!(#(#attrs)* { #local = #private::pretend(&raw const #this.#member); }));
        let value = temporaries::guard(&private, value.clone())?;
        assignments.extend(quote!(#(#attrs)* (#local = #value),));
    }

    let mut sorted: Vec<&FieldValue> = fields.iter().collect();
    sorted.sort_by_cached_key(|field| member_name(&field.member));
    let arguments = sorted.iter().map(|FieldValue { attrs, local, .. }| quote!(#(#attrs)* #local));
    let (name, constructor) = (constructor::name(), Ident::new("__constructor", Span::mixed_site()));
    let path = tokens::stream(&path);
    let proof = quote!(#private::require(&#witness));

    // The branch never runs. It checks names and privacy, and types each local, so that the values
    // are inferred and coerced as in a literal. They are then evaluated in one expression, so that
    // their temporaries outlast the constructor. `__Given` carries the fields' types because an
    // erroneous one keeps rustc from also reporting the field that was meant as missing.
    Ok(quote!({
        use #private::NoConstructor as _;
        struct __Given<Types>(Types);
        #declarations
        let #witness = (#path::__alignas_witness, #private::Witness::NEW);
        let #constructor = #path::#name;
        if let ::core::option::Option::Some(#this) = #witness.0.none() {
            #witness.1.is(__Given((#pointers)));
            #typings
            #private::never()
        }
        #private::finish(&#witness.0, (#assignments), #proof.and(&#constructor, &#witness.1).then(#constructor)(#(#arguments),*))
    }))
}

/// `$crate value`, for a literal that rustc builds itself.
pub(crate) fn guard(input: TokenStream) -> Result<TokenStream> {
    let mut input = input.into_iter();
    let krate = input.next();
    temporaries::guard(&quote!(#krate::__private), input.collect())
}
