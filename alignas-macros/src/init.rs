//! `init!`: calls the hidden constructor as if it were a struct literal.

use std::collections::HashSet;

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Error, Index, Member, Result};

use crate::expand::constructor;
use crate::syntax::item::member_name;
use crate::syntax::tokens::{self, Tokens, is_punct, is_word};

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
        if let Some(span) = borrows_a_temporary(value) {
            let field = quote!(&raw const #this.#member).into_iter().map(|mut token| {
                token.set_span(token.span().located_at(span));
                token
            });
            typings.extend(quote!(#(#attrs)* #private::keeps_borrow(#(#field)*);));
        }
        assignments.extend(quote!(#(#attrs)* (#local = #value),));
    }

    let mut sorted: Vec<&FieldValue> = fields.iter().collect();
    sorted.sort_by_cached_key(|field| member_name(&field.member));
    let arguments = sorted.iter().map(|FieldValue { attrs, local, .. }| quote!(#(#attrs)* #local));
    let name = constructor::name();
    let proof = quote!(#private::require(&#witness));
    let rest = tokens::delimited(Delimiter::Brace, Span::call_site(), quote!(..));

    // The branch never runs. It checks names and privacy, and types each local, so that the values
    // are inferred and coerced as in a literal. They are then evaluated in one expression, so that
    // their temporaries outlast the constructor. `__Given` carries the fields' types because an
    // erroneous one keeps rustc from also reporting the field that was meant as missing.
    Ok(quote!({
        use #private::NoConstructor as _;
        struct __Given<Types>(Types);
        #declarations
        let #witness = (#private::Witness::NEW, #private::Witness::NEW);
        if let ::core::option::Option::Some(#this @ #(#path)* #rest) = #witness.0.none() {
            #witness.1.is(__Given((#pointers)));
            #typings
            #private::never()
        }
        #private::finish(&#witness.0, (#assignments), #proof.then(#(#path)*::#name)(#(#arguments),*))
    }))
}

/// Where the value starts, if it is like `&make()` or `&mut [0; 8] as *mut _`. In a `let`, a literal would
/// keep that temporary alive, and a macro cannot.
fn borrows_a_temporary(value: &TokenStream) -> Option<Span> {
    let value = tokens::flatten(&Tokens::from_iter(value.clone()));
    let (ampersand, rest) = value.split_first().filter(|(first, _)| is_punct(first, '&'))?;
    let operand = rest.iter().skip_while(|token| is_word(token, &["mut"])).take_while(|token| !is_word(token, &["as"]));
    let is_temporary = match operand.collect::<Vec<&TokenTree>>()[..] {
        [first, ..] if is_punct(first, '*') => false,
        [TokenTree::Group(only)] => only.delimiter() != Delimiter::Parenthesis,
        [.., before, TokenTree::Group(last)] => last.delimiter() != Delimiter::Bracket || is_punct(before, '!'),
        _ => false,
    };
    is_temporary.then(|| ampersand.span())
}
