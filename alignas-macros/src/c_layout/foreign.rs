//! The texts of `c_type` and `include`. They go into a header, so they must be no more than names.

use syn::{Error, LitStr, Result};

const NOT_A_TYPE: &str =
    "expected the name of a C type, as in `\"struct timespec\"`, `\"FILE *\"` or `\"long double[2]\"`";
const NOT_A_HEADER: &str = "expected the name of a header, as in `\"time.h\"` or `\"<sys/uio.h>\"`";

/// Words that would make the member's declaration another kind of declaration.
const NOT_IN_A_TYPE: [&str; 10] =
    ["typedef", "static", "extern", "friend", "using", "template", "operator", "virtual", "constexpr", "inline"];

/// Words and stars, then any array lengths.
pub(super) fn c_type(literal: &LitStr) -> Result<String> {
    let text = literal.value();
    let text = text.trim_matches(' ');
    let (base, lengths) = text.split_at(text.find('[').unwrap_or(text.len()));
    let is_word = |word: &str| {
        word.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
            && !word.starts_with(|first: char| first.is_ascii_digit())
            && !NOT_IN_A_TYPE.contains(&word)
    };
    let is_length = |length: &str| {
        let digits = length.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        digits.is_some_and(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()) && digits >= "1")
    };
    let is_valid = base.starts_with(|first: char| first != '*')
        && base.split([' ', '*']).all(is_word)
        && lengths.split_inclusive(']').all(is_length);
    if is_valid { Ok(format!("{}{lengths}", base.trim_end())) } else { Err(Error::new(literal.span(), NOT_A_TYPE)) }
}

/// What follows `#include`. Quotes find a header beside the generated one, and the system's too.
pub(super) fn include(literal: &LitStr) -> Result<String> {
    let text = literal.value();
    let bracketed = text.strip_prefix('<').and_then(|rest| rest.strip_suffix('>'));
    let path = bracketed.unwrap_or(&text);
    let is_plain = |c: char| c.is_alphanumeric() || "_-+./ ".contains(c);
    if path.trim().is_empty() || !path.chars().all(is_plain) || path.contains("//") {
        return Err(Error::new(literal.span(), NOT_A_HEADER));
    }
    Ok(if bracketed.is_some() { text } else { format!("\"{text}\"") })
}

#[cfg(test)]
mod tests {
    use proc_macro2::Span;

    use super::*;

    #[test]
    fn only_names_pass() {
        let literal = |text| LitStr::new(text, Span::call_site());
        for text in ["long double", "double _Complex", "const struct a *const *", "T [2][30]"] {
            assert!(c_type(&literal(text)).is_ok(), "{text}");
        }
        for text in ["", "*", "[2]", "int a;", "int a,", "a/*", "a\n", "a\\", "a[0]", "a[]", "a[1", "a[1]b", "static a"]
        {
            assert!(c_type(&literal(text)).is_err(), "{text}");
        }
        for text in ["", "<>", "a.h\"", "<a.h> b>", "a.h\n#error", "a/*", "a//b", "a??/", "a\\"] {
            assert!(include(&literal(text)).is_err(), "{text}");
        }
    }
}
