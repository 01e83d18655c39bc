//! What a constant's value and expansion say of other targets, beyond what they would in a type.

use std::format;
use std::vec::Vec;

use super::macros::starts_with_any;
use super::words::{Names, text};
use crate::c::abi::rust_type::{RustType, Scalar, Width};
use crate::c::declarations::tokens::Token;
use crate::c::mirror::constants::Constant;
use crate::c::mirror::model::{Doubt, Limit, Value};

/// The starts of the words that mean the same everywhere, besides the keywords.
const HARMLESS: &str = "__builtin_huge_val __builtin_inf __builtin_nan __extension__ false static_cast true";

pub(super) fn doubt(constant: &Constant, tokens: &[Token<'_>], names: &Names<'_>) -> Doubt {
    let of_number = match (&constant.ty, &constant.value) {
        _ if constant.is_pasted => return Doubt::new(Limit::Read, "a name that `##` makes"),
        (_, Value::Text(_)) => return Doubt::default(),
        (RustType::Scalar(Scalar::Integer { width: Width::Long, .. }), _) => {
            Doubt::new(Limit::Linux64, "a value of `long`")
        }
        (_, Value::Integer { value: 0..=0x7fff, .. }) => Doubt::default(),
        _ => Doubt::new(Limit::Doubles, "the width of `int` or `double`"),
    };
    let words: Vec<&str> = tokens.iter().map(text).collect();
    let is_a_number = |word: &&&str| word.starts_with(|first: char| first.is_ascii_digit());
    let has_exponent =
        |word: &&str| if word.contains(['x', 'X']) { word.contains(['p', 'P']) } else { word.contains(['e', 'E']) };
    let has_float = words.contains(&".") || words.iter().filter(is_a_number).any(has_exponent);
    for (pair, token) in words.windows(2).zip(&tokens[1..]) {
        let cause = match *pair {
            ["long", "double"] | ["double", "long"] => "`long double`".into(),
            [".", "L" | "l"] => "`long double`".into(),
            [_, word] if has_float && is_a_number(&&word) && word.ends_with(['l', 'L']) => "`long double`".into(),
            ["void", "("] => "the size or alignment of a function".into(),
            [_, word] if token.text.starts_with(b"\"") && (word.contains('\\') || !token.text.is_ascii()) => {
                "a value of `char`, whose sign differs".into()
            }
            // Such as a variable, whose definition is not followed.
            [before, word] if token.is_word() && !names.knows(before, word) && !starts_with_any(word, HARMLESS) => {
                format!("`{word}`")
            }
            _ => continue,
        };
        return Doubt { limit: Limit::Read, cause };
    }
    of_number
}
