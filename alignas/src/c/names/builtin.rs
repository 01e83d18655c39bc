//! The names with a leading underscore that GCC and clang build in, for every target and in both languages.
//!
//! Compilers take many more, but each of those is a good name with some other compiler or target.

const KEYWORDS: &str = "
    __FUNCTION__ __PRETTY_FUNCTION__ __alignof __alignof__ __asm __attribute __builtin_offsetof __builtin_va_arg
    __complex __complex__ __const __const__ __func__ __imag __imag__ __inline__ __label__ __real __real__ __restrict__
    __signed __signed__ __typeof __volatile __volatile__";

const MACROS: &str = "
    __BASE_FILE__ __COUNTER__ __DATE__ __FILE_NAME__ __FILE__ __INCLUDE_LEVEL__ __LINE__ __STDC_HOSTED__ __TIMESTAMP__
    __TIME__ __has_attribute __has_builtin __has_include __has_include_next";

/// Of the headers that a generated one includes, or that GCC includes unasked.
const GUARDS: &str = "
    _FEATURES_H _GCC_WRAP_STDINT_H _STDALIGN_H _STDBOOL_H _STDC_PREDEF_H _STDDEF_H _STDINT_H __CLANG_STDINT_H
    __STDALIGN_H __STDBOOL_H __STDDEF_H";

pub(in crate::c) fn is_keyword(name: &str) -> bool {
    is_in(KEYWORDS, name)
}

pub(in crate::c) fn is_macro(name: &str) -> bool {
    is_in(MACROS, name)
}

/// Whether some compiler may have defined this include guard already. No name is refused for it.
pub(in crate::c) fn may_be_predefined(guard: &str) -> bool {
    let stem = guard.trim_end_matches('_');
    // Compilers do not name their macros after files.
    let names_a_file = stem.ends_with("_H") || stem.ends_with("_HPP") || stem.ends_with("_INCLUDED");
    guard.starts_with('_') && (!names_a_file || is_in(GUARDS, guard))
}

fn is_in(list: &str, name: &str) -> bool {
    name.starts_with('_') && list.split_whitespace().any(|listed| listed == name)
}
