//! The requests of one site, as constant expressions.

use std::fmt::Display;

use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::ext::IdentExt;

use crate::model::Site;
use crate::syntax::args::CratePath;
use crate::syntax::request::{Request, Value};
use crate::syntax::scope::Scope;
use crate::syntax::tokens;

pub(super) struct Lowered<'a> {
    pub(super) site: &'a Site,
    krate: &'a CratePath,
    /// Every request that may have an effect, with its value as an `i128` expression.
    operands: Vec<(&'a Request, TokenStream)>,
    /// Items that hold the user's expressions. Each is written once, so its errors appear once.
    pub(super) constants: Vec<TokenStream>,
    /// The alignment of the marker for the requests without generics, if they need one. It is a literal
    /// or a name, since derives built without `syn`'s `full` feature cannot parse more.
    pub(super) const_argument: Option<TokenStream>,
    has_repr: bool,
    /// Whether the constant checks the request in full.
    checks_itself: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Position {
    Type,
    /// Has no `repr(align)`, which Rust refuses beside `packed`.
    PackedType,
    Field(usize),
    Static,
}

/// Which requests can be evaluated where an expression goes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stage {
    /// Outside the item: no generic ones.
    Definition,
    /// In an impl with the item's parameters: all.
    Instantiation,
}

impl<'a> Lowered<'a> {
    /// `natural` gives the alignment without the requests, if a constant in the type's own fields may ask for it.
    pub(super) fn new(
        site: &'a Site,
        krate: &'a CratePath,
        scope: Scope,
        position: Position,
        natural: impl FnOnce() -> Option<TokenStream>,
    ) -> Self {
        let name = |suffix: &dyn Display| {
            let key = match position {
                Position::Type | Position::PackedType => "type".into(),
                Position::Field(index) => index.to_string(),
                Position::Static => "static".into(),
            };
            Ident::new(&format!("__alignas_{key}_{suffix}_{}", scope.name().unraw()), Span::call_site())
        };
        let has_repr = position == Position::Type;
        // The usual named request takes one constant, since rustc compiles each like a function.
        if let ([request], true) = (site.requests.as_slice(), site.is_complete) {
            if let Some(value) = evaluate(krate, scope, request) {
                let (name, entity, natural) = (name(&"all"), &site.entity, natural());
                let least = natural.clone().unwrap_or_else(|| quote!(1));
                let value = call_at(krate, &request.source, "checked_alone", quote!(#entity, #least, #value));
                return Self {
                    site,
                    krate,
                    operands: vec![(request, quote!(#name as _))],
                    constants: vec![quote!(const #name: ::core::primitive::usize = #value)],
                    const_argument: Some(name.into_token_stream()),
                    has_repr,
                    checks_itself: natural.is_some(),
                };
            }
        }
        let mut constants = Vec::new();
        let mut operands = Vec::new();
        for request in &site.requests {
            let operand = match (&request.value, evaluate(krate, scope, request)) {
                (_, Some(value)) => {
                    let name = name(&constants.len());
                    constants.push(quote!(const #name: ::core::primitive::i128 = #value;));
                    name.into_token_stream()
                }
                (Value::Number(number @ 1..) | Value::Tabled(number, _), _) => number_literal(*number),
                (Value::GenericType(ty), _) => quote!(::core::mem::align_of::<#ty>() as _),
                (Value::ConstParam(param), _) => quote!(#param as _),
                _ => continue,
            };
            operands.push((request, operand));
        }
        let mut lowered =
            Self { site, krate, operands, constants, const_argument: None, has_repr, checks_itself: false };
        if lowered.constants.is_empty() {
            lowered.const_argument = lowered.number().filter(|_| !has_repr).map(number_literal);
        } else {
            let (name, value) = (name(&"all"), lowered.marker_alignment(Stage::Definition));
            lowered.constants.push(quote!(const #name: ::core::primitive::usize = #value;));
            lowered.const_argument = Some(name.into_token_stream());
        }
        lowered
    }

    pub(super) fn is_empty(&self) -> bool {
        self.operands.is_empty()
    }

    pub(super) fn is_generic(&self) -> bool {
        self.site.requests.iter().any(Request::is_generic)
    }

    /// The strictest request that the macro can evaluate.
    pub(super) fn number(&self) -> Option<u32> {
        self.operands.iter().filter_map(|(request, _)| request.number()).max()
    }

    pub(super) fn operands(&self, stage: Stage) -> impl Iterator<Item = &(&'a Request, TokenStream)> {
        self.operands.iter().filter(move |(request, _)| stage == Stage::Instantiation || !request.is_generic())
    }

    /// The strictest of the requests that `repr(align)` does not carry. It is valid whatever they are,
    /// which leaves reporting them to [`Self::check`] alone.
    pub(super) fn marker_alignment(&self, stage: Stage) -> TokenStream {
        let carried = self.operands(stage).filter(|(request, _)| !self.has_repr || request.number().is_none());
        let (krate, values) = (self.krate, carried.map(|(_, value)| value));
        quote!(#krate::__private::strictest([#(#values),*]))
    }

    /// The requests as the user wrote them, more or less.
    pub(super) fn text(&self) -> String {
        let texts: Vec<String> = self.operands.iter().map(|(request, _)| tokens::text(&request.source)).collect();
        texts.join(", ")
    }

    /// Statements that fail const evaluation at a request that is invalid or weakens `natural`.
    pub(super) fn check(&self, stage: Stage, natural: &TokenStream) -> TokenStream {
        if self.checks_itself {
            return TokenStream::new();
        }
        let knows_all = self.site.is_complete && (stage == Stage::Instantiation || !self.is_generic());
        let natural = if knows_all { natural } else { &quote!(1) };
        let entity = &self.site.entity;
        let values: Vec<&TokenStream> = self.operands(stage).map(|(_, value)| value).collect();
        let check = |(index, (request, _)): (usize, &(&Request, TokenStream))| {
            call_at(self.krate, &request.source, "check", quote!(#entity, #natural, [#(#values),*], #index))
        };
        self.operands(stage).enumerate().map(check).collect()
    }

    /// Statements that fail const evaluation if the table of primitives does not fit.
    pub(super) fn check_table(&self) -> TokenStream {
        let check = |(request, assumed): &(&Request, TokenStream)| {
            let Value::Tabled(_, ty) = &request.value else { return None };
            Some(call_at(self.krate, &request.source, "check_table", quote!(#assumed, ::core::mem::align_of::<#ty>())))
        };
        self.operands.iter().filter_map(check).collect()
    }
}

pub(super) fn number_literal(number: u32) -> TokenStream {
    Literal::u32_unsuffixed(number).into_token_stream()
}

/// The request's value as an `i128`, if it takes a constant of its own.
fn evaluate(krate: &CratePath, scope: Scope, request: &Request) -> Option<TokenStream> {
    let (kind, tokens) = match &request.value {
        Value::Primitive(_, ty) | Value::Type(ty) => (quote!(type), ty),
        Value::Const(expr) => (quote!(const), expr),
        Value::Name(path) => (stand_in(path).map_or_else(|| quote!(use), |name| quote!(name #name)), path),
        Value::TypeOrVariant(path) => (quote!(enum), path),
        Value::Number(_) | Value::Tabled(..) | Value::GenericType(_) | Value::ConstParam(_) => return None,
    };
    let (start, end) = ends(&request.source);
    let (poison, krate) = (scope.poison_params(&request.source, krate), krate.at(start));
    let path = quote_spanned!(start=> #krate::__private::request!);
    let value = quote_spanned!(end=> #path(#kind #tokens));
    Some(if poison.is_empty() { value } else { quote!({ #poison #value }) })
}

/// The name for a macro that improves the error if the path is unknown. In lower case it could clash with a built-in attribute.
fn stand_in(path: &TokenStream) -> Option<Ident> {
    let mut name: Ident = syn::parse2(path.clone()).ok()?;
    name.set_span(Span::call_site());
    name.to_string().contains(char::is_uppercase).then_some(name)
}

/// A call that spans the user's tokens, since that is where rustc reports a panic inside it.
pub(super) fn call_at(krate: &CratePath, source: &[TokenTree], function: &str, arguments: TokenStream) -> TokenStream {
    let (start, end) = ends(source);
    let (krate, function) = (krate.at(start), Ident::new(function, start));
    let path = quote_spanned!(start=> #krate::__private::#function);
    quote_spanned!(end=> #path(#arguments);)
}

fn ends(source: &[TokenTree]) -> (Span, Span) {
    let span = |token: Option<&TokenTree>| token.map_or_else(Span::call_site, TokenTree::span);
    (span(source.first()), span(source.last()))
}
