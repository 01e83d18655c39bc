//! The lint levels on an item.

use std::collections::BTreeMap;

use proc_macro2::TokenStream;
use quote::quote;
use syn::Attribute;

use super::tokens::{self, Tokens};

/// The lints that the user allows on the item, for the code that repeats its names and types.
///
/// Nothing is allowed unasked, because an `allow` is an error under `forbid`.
pub(crate) fn inherited_allows<'a>(attrs: impl Iterator<Item = &'a Attribute>) -> Option<TokenStream> {
    let mut lints = BTreeMap::new();
    for attr in attrs {
        if tokens::is_attribute(attr, "deprecated") {
            lints.insert("deprecated".into(), quote!(deprecated));
        } else if tokens::is_attribute(attr, "allow") || tokens::is_attribute(attr, "expect") {
            let is_lint = |lint: &Tokens| tokens::path_segments(&tokens::flatten(lint)).is_some();
            let allowed = tokens::split_list(tokens::arguments(attr)).into_iter().filter(is_lint);
            lints.extend(allowed.map(|lint| (tokens::text(&lint), tokens::stream(&lint))));
        }
    }
    let names = lints.values();
    (!lints.is_empty()).then(|| quote!(#[allow(#(#names),*)]))
}
