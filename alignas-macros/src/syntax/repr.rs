//! The user's own `#[repr]` attributes.

use proc_macro2::TokenTree;
use syn::ext::IdentExt;
use syn::{Attribute, LitInt};

use super::tokens::{self, Tokens, is_word};

#[derive(Default)]
pub(crate) struct Repr {
    /// Everything but `align`, such as `C`, `u8` or `packed(2)`.
    pub(crate) hints: Vec<Tokens>,
    /// The `N` of each `align(N)`.
    pub(crate) aligns: Vec<Tokens>,
}

impl Repr {
    pub(crate) fn take(attrs: &mut Vec<Attribute>) -> Self {
        let mut repr = Self::default();
        attrs.retain(|attr| {
            let is_repr = tokens::is_attribute(attr, "repr");
            if is_repr {
                tokens::split_list(tokens::arguments(attr)).iter().for_each(|hint| repr.add(hint));
            }
            !is_repr
        });
        repr
    }

    fn add(&mut self, hint: &[TokenTree]) {
        let mut hint = tokens::flatten(hint);
        if let Some(TokenTree::Ident(name)) = hint.first_mut() {
            *name = name.unraw();
        }
        match hint.as_slice() {
            [name, TokenTree::Group(value)] if is_word(name, &["align"]) && !value.stream().is_empty() => {
                self.aligns.push(value.stream().into_iter().collect());
            }
            [name] if is_word(name, &["C"]) && self.find(&["C"]).is_some() => {}
            _ => self.hints.push(hint),
        }
    }

    pub(crate) fn find(&self, names: &[&str]) -> Option<&TokenTree> {
        self.hints.iter().filter_map(|hint| hint.first()).find(|name| is_word(name, names))
    }

    /// The `K` of `packed(K)`. `None` also if it is malformed, which rustc reports.
    pub(crate) fn packing(&self) -> Option<u32> {
        match self.hints.iter().find(|hint| is_packed(hint))?.as_slice() {
            [_] => Some(1),
            [_, TokenTree::Group(value)] => {
                let number = syn::parse2::<LitInt>(value.stream()).and_then(|number| number.base10_parse());
                number.ok().filter(|number: &u32| number.is_power_of_two())
            }
            _ => None,
        }
    }

    /// The greatest literal `N` of `align(N)`, or 0.
    pub(crate) fn strictest_align(&self) -> u32 {
        let number = |align: &Tokens| syn::parse2::<LitInt>(tokens::stream(align)).ok()?.base10_parse().ok();
        self.aligns.iter().filter_map(number).max().unwrap_or(0)
    }

    pub(crate) fn integer(&self) -> Option<&TokenTree> {
        self.find(&super::primitive::INTEGERS)
    }
}

pub(crate) fn is_packed(hint: &[TokenTree]) -> bool {
    hint.first().is_some_and(|name| is_word(name, &["packed"]))
}
