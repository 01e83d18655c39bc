//! Evaluates `cfg` predicates by asking rustc.
//!
//! rustc leaves the `cfg`s inside an item to an attribute macro, but expands each `cfg_attr` *on*
//! the item before the macro runs. So a first pass records the predicates that it meets and invokes
//! the attribute again with a `cfg_attr` for each; the second pass reads which ones survived.
//! Both passes must ask the same questions in the same order, whatever the answers.

use std::collections::{HashMap, HashSet};

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::{Attribute, GenericParam, LitInt};

use super::tokens;

const ANSWER: &str = "__alignas_cfg";

pub(crate) struct Cfg {
    numbers: HashMap<String, usize>,
    predicates: Vec<TokenStream>,
    /// The numbers of the true predicates; `None` in the first pass.
    answers: Option<HashSet<usize>>,
}

impl Cfg {
    pub(crate) fn take_answers(attrs: &mut Vec<Attribute>) -> Self {
        let mut answers: Option<HashSet<usize>> = None;
        attrs.retain(|attr| {
            let is_answer = attr.path().is_ident(ANSWER);
            if is_answer {
                let number = attr.parse_args::<LitInt>().and_then(|number| number.base10_parse::<usize>());
                answers.get_or_insert_default().extend(number);
            }
            !is_answer
        });
        Self { numbers: HashMap::new(), predicates: Vec::new(), answers }
    }

    /// The attributes for a second pass, if one is needed.
    pub(crate) fn questions(&self) -> Option<TokenStream> {
        if self.predicates.is_empty() {
            return None;
        }
        let answer = quote::format_ident!("{ANSWER}");
        let predicates = &self.predicates;
        let numbers = (0..).map(Literal::usize_unsuffixed);
        Some(quote!(#[#answer] #(#[cfg_attr(#predicates, #answer(#numbers))])*))
    }

    fn holds(&mut self, predicate: TokenStream) -> bool {
        self.ask(predicate.to_string(), |_| predicate)
    }

    /// For a predicate of our own. Parsing text is slow, so only the first pass does it.
    pub(crate) fn holds_text(&mut self, predicate: String) -> bool {
        self.ask(predicate, |text| text.parse().unwrap_or_default())
    }

    fn ask(&mut self, text: String, tokens: impl FnOnce(&str) -> TokenStream) -> bool {
        let next = self.numbers.len();
        let number = *self.numbers.entry(text).or_insert_with_key(|text| {
            self.predicates.extend(self.answers.is_none().then(|| tokens(text)));
            next
        });
        self.answers.as_ref().is_none_or(|answers| answers.contains(&number))
    }

    pub(crate) fn configure_param(&mut self, mut param: GenericParam) -> Option<GenericParam> {
        let attrs = match &mut param {
            GenericParam::Lifetime(param) => &mut param.attrs,
            GenericParam::Type(param) => &mut param.attrs,
            GenericParam::Const(param) => &mut param.attrs,
        };
        *attrs = self.configure(std::mem::take(attrs))?;
        Some(param)
    }

    /// A field's attributes with each `cfg_attr` expanded, or `None` if a `cfg` removes the field.
    pub(crate) fn configure(&mut self, attrs: Vec<Attribute>) -> Option<Vec<Attribute>> {
        let mut configured = Vec::new();
        let mut is_present = true;
        let mut pending: Vec<(Attribute, bool)> = attrs.into_iter().rev().map(|attr| (attr, true)).collect();
        while let Some((attr, applies)) = pending.pop() {
            if let Some((predicate, inner)) = split_cfg_attr(&attr) {
                let holds = self.holds(predicate);
                pending.extend(inner.into_iter().rev().map(|attr| (attr, applies && holds)));
                continue;
            }
            if tokens::is_attribute(&attr, "cfg") {
                if let [predicate] = tokens::split_list(tokens::arguments(&attr)).as_slice() {
                    is_present &= self.holds(tokens::stream(predicate)) || !applies;
                }
            }
            if applies {
                configured.push(attr);
            }
        }
        is_present.then_some(configured)
    }
}

/// `None` for other attributes, and for a malformed one, which rustc then reports.
fn split_cfg_attr(attr: &Attribute) -> Option<(TokenStream, Vec<Attribute>)> {
    if !tokens::is_attribute(attr, "cfg_attr") {
        return None;
    }
    let elements = tokens::split_list(tokens::arguments(attr));
    let (predicate, inner) = elements.split_first()?;
    let inner = quote!(#(#[#(#inner)*])*);
    let inner = syn::parse::Parser::parse2(Attribute::parse_outer, inner).ok()?;
    Some((tokens::stream(predicate), inner))
}
