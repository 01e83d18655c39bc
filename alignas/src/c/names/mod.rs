//! Which names C and C++ accept, and the names that we make up.

pub(in crate::c) mod builtin;
pub(in crate::c) mod headers;
pub(in crate::c) mod rust;

use std::collections::HashSet;
use std::format;
use std::string::{String, ToString};
use std::sync::LazyLock;
use std::vec::Vec;

use super::{Error, ErrorKind};
use crate::TypeLayout;
use crate::layout::describe::{Argument, Definition, Kind, Part};

/// Of C up to C23, of C++ up to C++23, and of GNU C.
const KEYWORDS: &str = "
    _Alignas _Alignof _Atomic _BitInt _Bool _Complex _Decimal128 _Decimal32 _Decimal64 _Generic _Imaginary _Noreturn
    _Pragma _Static_assert _Thread_local __asm__ __attribute__ __extension__ __inline __int128 __restrict __thread
    __typeof__ alignas alignof and and_eq asm auto bitand bitor bool break case catch char char16_t char32_t char8_t
    class co_await co_return co_yield compl concept const const_cast consteval constexpr constinit continue decltype
    default delete do double dynamic_cast else enum explicit export extern false float for friend goto if inline int
    long mutable namespace new noexcept not not_eq nullptr operator or or_eq private protected public register
    reinterpret_cast requires restrict return short signed sizeof static static_assert static_cast struct switch
    template this thread_local throw true try typedef typeid typename typeof typeof_unqual union unsigned using
    virtual void volatile wchar_t while xor xor_eq";

/// What the included headers define, or compilers do unasked. `<stdint.h>`'s families are in `is_predefined`.
const PREDEFINED: &str =
    "NULL __cplusplus __int128_t __uint128_t errno i386 linux max_align_t nullptr_t offsetof ptrdiff_t size_t std unix";

pub(in crate::c) fn is_identifier(name: &str) -> bool {
    let is_word = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    is_word && name.starts_with(|first: char| !first.is_ascii_digit())
}

/// `list` has a space between each two words.
pub(in crate::c) fn is_among(word: impl AsRef<[u8]>, list: &str) -> bool {
    list.as_bytes().split(|&byte| byte == b' ').any(|known| known == word.as_ref())
}

/// As in "a, b and c".
pub(in crate::c) fn in_words(list: &[String], conjunction: &str) -> String {
    match list {
        [several @ .., last] if !several.is_empty() => format!("{} {conjunction} {last}", several.join(", ")),
        _ => list.concat(),
    }
}

/// The identifiers and numbers in a piece of C.
pub(in crate::c) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// Compilers take more in a name than a generated header may use.
pub(in crate::c) fn is_in_a_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || "_$".contains(c) || !(c.is_ascii() || c.is_whitespace() || c.is_control())
}

fn is_name(text: &str) -> bool {
    text.chars().all(is_in_a_name) && text.starts_with(|first: char| !first.is_ascii_digit())
}

/// `LINE`, or `API(x, ...)`.
pub(in crate::c) fn is_macro_head(text: &str) -> bool {
    let (name, parameters) = text.strip_suffix(')').and_then(|text| text.split_once('(')).unwrap_or((text, ""));
    is_name(name) && parameters.chars().all(|c| is_in_a_name(c) || ", .".contains(c))
}

/// The text, if it is a path such as `len`, `u.len` or `val[0]`.
pub(in crate::c) fn member_path(text: &str) -> Result<&str, Error> {
    let is_index = |index: &str| {
        // C would read a leading zero as octal.
        index
            .strip_suffix(']')
            .is_some_and(|digits| digits.parse::<u32>().is_ok_and(|number| number.to_string() == digits))
    };
    let is_segment = |segment: &str| {
        let mut parts = segment.split('[');
        parts.next().is_some_and(is_name) && parts.all(is_index)
    };
    if text.split('.').all(is_segment) { Ok(text) } else { Err(invalid(text, "is not the name of a member")) }
}

/// The names in a member's path.
pub(in crate::c) fn in_path(path: &str) -> impl Iterator<Item = &str> {
    path.split('.').filter_map(|segment| segment.split('[').next())
}

fn is_predefined(name: &str) -> bool {
    let is_width = |width: &str| {
        let width = width.to_ascii_lowercase();
        let width = width.strip_prefix("_least").or(width.strip_prefix("_fast")).unwrap_or(&width);
        ["8", "16", "32", "64", "max", "ptr"].contains(&width)
    };
    let is_in_family = |prefix: &str, suffix: &str| {
        name.strip_prefix(prefix).and_then(|rest| rest.strip_suffix(suffix)).is_some_and(is_width)
    };
    let is_limit = |suffix: &str| {
        let is_named = |ty: &str| ["PTRDIFF", "SIG_ATOMIC", "SIZE", "WCHAR", "WINT"].contains(&ty);
        is_in_family("INT", suffix) || is_in_family("UINT", suffix) || name.strip_suffix(suffix).is_some_and(is_named)
    };
    PREDEFINED.split_whitespace().any(|predefined| predefined == name)
        || builtin::is_macro(name)
        || ["int", "uint"].iter().any(|prefix| is_in_family(prefix, "_t"))
        || ["_MAX", "_MIN", "_WIDTH", "_C"].into_iter().any(is_limit)
}

/// Why a header cannot declare the name, if it cannot.
pub(in crate::c) fn objection(name: &str) -> Option<&'static str> {
    static IS_KEYWORD: LazyLock<HashSet<&str>> = LazyLock::new(|| KEYWORDS.split_whitespace().collect());
    if !is_identifier(name) {
        Some("is not an ASCII identifier")
    } else if IS_KEYWORD.contains(name) || builtin::is_keyword(name) {
        Some("is a keyword in C or C++")
    } else {
        is_predefined(name).then_some("is defined by the compiler or a standard header")
    }
}

/// Why a header cannot `#define` the name, if it cannot.
pub(in crate::c) fn objection_to_macro(name: &str) -> Option<&'static str> {
    match name {
        "defined" => Some("is an operator of the preprocessor"),
        _ => objection(name),
    }
}

pub(in crate::c) fn invalid(name: &str, objection: &str) -> Error {
    let message = format!("`{}` {objection}; give a C name with `#[c_layout(name = \"..\")]`", name.escape_debug());
    Error::new(ErrorKind::InvalidName, message)
}

pub(in crate::c) fn validate(name: &str) -> Result<(), Error> {
    objection(name).map_or(Ok(()), |objection| Err(invalid(name, objection)))
}

/// The C name with the generic arguments, as in `Pair_u8_f32`.
pub(in crate::c) fn of_definition(definition: &Definition) -> String {
    let arguments = definition.arguments.iter().map(|argument| match *argument {
        Argument::Type(ty) => as_argument(ty()),
        Argument::Const(value) => value.to_string().replace('-', "minus"),
    });
    let part = definition.part.map(|part| match part {
        Part::Tag => "tag".into(),
        Part::Payload => "payload".into(),
        // Without a suffix, the struct for `E::A` would have the name of its constant.
        Part::Variant(name) => format!("{name}_fields"),
    });
    [definition.c_name.to_string()].into_iter().chain(arguments).chain(part).collect::<Vec<String>>().join("_")
}

/// What stands for the type in the C name of a generic instance.
pub(in crate::c) fn as_argument(layout: &TypeLayout) -> String {
    match &layout.kind {
        Kind::Void => "void".into(),
        Kind::Scalar { word, .. } => (*word).into(),
        // C++ reserves names with two underscores in a row.
        Kind::Vector { c, .. } => c.trim_start_matches('_').into(),
        Kind::Foreign { c, .. } => words(c).collect::<Vec<&str>>().join("_"),
        Kind::Atomic(value) => format!("atomic_{}", as_argument(value)),
        Kind::Packed(value) => format!("Packed_{}", as_argument(value)),
        Kind::Array(element, len) => format!("{}x{len}", as_argument(element)),
        Kind::Pointer { to, is_const } => format!("{}{}_ptr", if *is_const { "const_" } else { "" }, as_argument(to())),
        Kind::FunctionPointer { parameters, result, is_system, .. } => {
            let start = if *is_system { "system_fn" } else { "fn" };
            parameters.iter().chain([result]).fold(start.into(), |name: String, ty| name + "_" + &as_argument(ty()))
        }
        Kind::Defined(definition) => of_definition(definition),
    }
}

/// `HTTP_MODE_READ_ONLY` for `HTTPMode` and `ReadOnly`.
pub(in crate::c) fn of_variant(enum_name: &str, variant: &str) -> String {
    let letters: Vec<char> = format!("{enum_name}_{variant}").chars().collect();
    let mut name = String::new();
    for (index, letter) in letters.iter().enumerate() {
        let next_is_lowercase = letters.get(index + 1).is_some_and(char::is_ascii_lowercase);
        let ends_a_word = |last: &char| *last != '_' && (!last.is_ascii_uppercase() || next_is_lowercase);
        if letter.is_ascii_uppercase() && letters[..index].last().is_some_and(ends_a_word) {
            name.push('_');
        }
        name.push(letter.to_ascii_uppercase());
    }
    name
}
