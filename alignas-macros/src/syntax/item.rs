//! The item under the attribute.

use proc_macro2::{Delimiter, Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Generics, Index, Member, Result, Token, Visibility, braced, parenthesized, token};

use super::tokens::{Angles, Tokens, delimited, is_punct, keep_precedence};

pub(crate) enum Item {
    Type(TypeItem),
    Static(StaticItem),
    Other(OtherItem),
}

pub(crate) struct TypeItem {
    pub(crate) attrs: Vec<Attribute>,
    pub(crate) vis: Visibility,
    pub(crate) keyword: Ident,
    pub(crate) ident: Ident,
    pub(crate) generics: Generics,
    pub(crate) shape: Shape,
    pub(crate) fields: Vec<Field>,
    pub(crate) body_span: Span,
}

pub(crate) enum Shape {
    Named,
    Tuple,
    Unit,
    Union,
    Enum { variants: TokenStream },
}

pub(crate) struct Field {
    pub(crate) attrs: Vec<Attribute>,
    pub(crate) vis: Visibility,
    pub(crate) member: Member,
    pub(crate) ty: Tokens,
}

pub(crate) struct StaticItem {
    pub(crate) attrs: Vec<Attribute>,
    pub(crate) vis: Visibility,
    /// From `safe` or `unsafe` to `mut`.
    pub(crate) keywords: Tokens,
    pub(crate) ident: Ident,
    pub(crate) ty: Tokens,
    /// `None` in an `extern` block.
    pub(crate) value: Option<Tokens>,
    pub(crate) semicolon: Span,
}

pub(crate) struct OtherItem {
    pub(crate) attrs: Vec<Attribute>,
    pub(crate) vis: Visibility,
    pub(crate) rest: TokenStream,
}

impl TypeItem {
    /// The item without its attributes, in this shape and with these fields.
    pub(crate) fn with_fields(&self, shape: &Shape, fields: TokenStream) -> TokenStream {
        let Self { vis, keyword, ident, generics, body_span: span, .. } = self;
        let where_clause = &generics.where_clause;
        let braced = |contents: TokenStream| {
            let body = delimited(Delimiter::Brace, *span, contents);
            quote!(#where_clause #body)
        };
        let body = match shape {
            Shape::Named | Shape::Union => braced(fields),
            Shape::Enum { variants } => braced(variants.clone()),
            Shape::Tuple => quote_spanned!(*span=> (#fields) #where_clause;),
            Shape::Unit => quote_spanned!(*span=> #where_clause;),
        };
        quote!(#vis #keyword #ident #generics #body)
    }
}

impl Field {
    /// The field with its comma, and the attributes that `keeps` picks.
    pub(crate) fn tokens(&self, keeps: impl Fn(&Attribute) -> bool) -> TokenStream {
        let Self { attrs, vis, member, ty } = self;
        let (attrs, name) = (attrs.iter().filter(|attr| keeps(attr)), name_and_colon(member));
        quote!(#(#attrs)* #vis #name #(#ty)*,)
    }
}

pub(crate) fn name_and_colon(member: &Member) -> Option<TokenStream> {
    match member {
        Member::Named(name) => Some(quote!(#name:)),
        Member::Unnamed(_) => None,
    }
}

impl Parse for Item {
    fn parse(input: ParseStream) -> Result<Self> {
        let attrs = input.call(Attribute::parse_outer)?;
        let vis = input.parse()?;
        let is_union = input.peek(Token![union]) && input.peek2(syn::Ident);
        if input.peek(Token![struct]) || input.peek(Token![enum]) || is_union {
            parse_type(attrs, vis, input).map(Self::Type)
        } else if input.peek(Token![static]) || (input.peek(Ident::peek_any) && input.peek2(Token![static])) {
            parse_static(attrs, vis, input).map(Self::Static)
        } else {
            Ok(Self::Other(OtherItem { attrs, vis, rest: input.parse()? }))
        }
    }
}

fn parse_type(attrs: Vec<Attribute>, vis: Visibility, input: ParseStream) -> Result<TypeItem> {
    let keyword = input.call(Ident::parse_any)?;
    let ident = input.parse()?;
    let mut generics: Generics = input.parse()?;
    generics.where_clause = input.parse()?;

    let body;
    let (shape, fields, body_span) = if keyword == "enum" {
        let span = braced!(body in input).span.join();
        (
            Shape::Enum { variants: body.parse::<TokenStream>()?.into_iter().map(keep_precedence).collect() },
            Vec::new(),
            span,
        )
    } else if input.peek(token::Brace) {
        let span = braced!(body in input).span.join();
        let shape = if keyword == "union" { Shape::Union } else { Shape::Named };
        (shape, parse_fields(&body, true)?, span)
    } else if input.peek(token::Paren) {
        let span = parenthesized!(body in input).span.join();
        generics.where_clause = input.parse()?;
        input.parse::<Token![;]>()?;
        (Shape::Tuple, parse_fields(&body, false)?, span)
    } else {
        (Shape::Unit, Vec::new(), input.parse::<Token![;]>()?.span)
    };
    Ok(TypeItem { attrs, vis, keyword, ident, generics, shape, fields, body_span })
}

fn parse_fields(input: ParseStream, named: bool) -> Result<Vec<Field>> {
    let mut fields = Vec::new();
    while !input.is_empty() {
        let attrs = input.call(Attribute::parse_outer)?;
        let vis = input.parse()?;
        let member = if named {
            let name = input.parse()?;
            input.parse::<Token![:]>()?;
            Member::Named(name)
        } else {
            Member::Unnamed(Index::from(fields.len()))
        };
        let ty = parse_type_until(input, &[','])?;
        input.parse::<Option<Token![,]>>()?;
        fields.push(Field { attrs, vis, member, ty });
    }
    Ok(fields)
}

fn parse_static(attrs: Vec<Attribute>, vis: Visibility, input: ParseStream) -> Result<StaticItem> {
    let mut keywords = Tokens::new();
    while !input.peek2(Token![:]) {
        keywords.push(input.call(Ident::parse_any)?.into());
    }
    let ident = input.parse()?;
    input.parse::<Token![:]>()?;
    let ty = parse_type_until(input, &['=', ';'])?;
    let mut rest = Tokens::from_iter(input.parse::<TokenStream>()?);
    let semicolon = rest.pop().ok_or_else(|| input.error("expected `;`"))?.span();
    let value = rest.split_first().map(|(_equals, value)| value.iter().cloned().map(keep_precedence).collect());
    Ok(StaticItem { attrs, vis, keywords, ident, ty, value, semicolon })
}

fn parse_type_until(input: ParseStream, terminators: &[char]) -> Result<Tokens> {
    input.step(|cursor| {
        let mut ty = Tokens::new();
        let mut angles = Angles::default();
        let mut rest = *cursor;
        while let Some((token, next)) = rest.token_tree() {
            if angles.are_closed() && terminators.iter().any(|&end| is_punct(&token, end)) {
                break;
            }
            angles.step(&token);
            // Only after `&` or `*` can a fragment lose its meaning.
            ty.push(if ty.is_empty() { token } else { keep_precedence(token) });
            rest = next;
        }
        Ok((ty, rest))
    })
}

/// A field's name as C and error messages spell it: without `r#`.
pub(crate) fn member_name(member: &Member) -> String {
    match member {
        Member::Named(ident) => ident.unraw().to_string(),
        Member::Unnamed(index) => index.index.to_string(),
    }
}

/// The same, with `_0` for an index.
pub(crate) fn member_identifier(member: &Member) -> String {
    match member {
        Member::Named(_) => member_name(member),
        Member::Unnamed(index) => format!("_{}", index.index),
    }
}
