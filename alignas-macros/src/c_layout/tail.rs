//! Recognizes a struct that ends in a slice.

use proc_macro2::Delimiter;
use quote::quote;

use crate::syntax::item::{Shape, TypeItem};
use crate::syntax::tokens::{self, Tokens, is_punct, is_word};

/// The slice's element type, if the last field is spelled `[T]` or `str`.
pub(super) fn element(item: &TypeItem) -> Option<Tokens> {
    let last = item.fields.last().filter(|_| !matches!(item.shape, Shape::Union))?;
    match tokens::unwrap(&last.ty).as_slice() {
        [name] if is_word(name, &["str"]) => Some(quote!(::core::primitive::u8).into_iter().collect()),
        [brackets] => {
            let contents = Tokens::from_iter(tokens::group(brackets, Delimiter::Bracket)?.stream());
            (!contents.iter().any(|token| is_punct(token, ';'))).then_some(contents)
        }
        _ => None,
    }
}
