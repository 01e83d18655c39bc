//! What a macro's tokens tell before the compiler is asked.

use std::vec::Vec;

use crate::c::declarations::tokens::Token;
use crate::c::names::is_among;

/// No expression starts with one of these.
const KEYWORDS: &str = "_Atomic _Bool _Noreturn _Static_assert __asm__ __attribute__ __inline __inline__ __restrict asm \
    char const do double enum extern float for if inline int long register restrict return short signed static struct \
    typedef union unsigned void volatile while";

pub(super) fn is_text(tokens: &[Token<'_>]) -> bool {
    let is_string = |token: &Token<'_>| token.text.starts_with(b"\"") || token.text.starts_with(b"R\"");
    tokens.iter().any(is_string) && tokens.iter().all(|token| is_string(token) || is_among(token.text, "( ) u8"))
}

/// False for what is plainly none. With its brackets in pairs, GCC's errors stay on its line.
pub(super) fn may_be_an_expression(tokens: &[Token<'_>], is_cpp: bool) -> bool {
    let (mut closers, mut may_be_in_a_template) = (Vec::new(), false);
    for (position, token) in tokens.iter().enumerate() {
        let previous = tokens[..position].last().map_or(&b""[..], |previous| previous.text);
        match bracket_of_digraph(previous, token.text).unwrap_or(token.text) {
            b"<" => may_be_in_a_template = is_cpp,
            b"," if may_be_in_a_template => {}
            // As in `uint32_t{7}`.
            b"{" if is_cpp && position > 0 => closers.push(b"}"),
            b"{" | b";" | b"," if closers.is_empty() => return false,
            // clang 19 never ends on `(::)` in C.
            b"::" if !is_cpp => return false,
            // An attribute.
            b"[" if previous == b"[" => return false,
            b"(" => closers.push(b")"),
            b"[" => closers.push(b"]"),
            b"{" => closers.push(b"}"),
            found @ (b")" | b"]" | b"}") if closers.pop().is_none_or(|closer| closer != found) => return false,
            _ => {}
        }
    }
    let is_a_cast = is_cpp && tokens.get(1).is_some_and(|second| is_among(second.text, "( {"));
    closers.is_empty() && tokens.first().is_some_and(|first| is_a_cast || !is_among(first.text, KEYWORDS))
}

fn bracket_of_digraph(first: &[u8], second: &[u8]) -> Option<&'static [u8]> {
    match (first, second) {
        (b"<", b"%") => Some(b"{"),
        (b"%", b">") => Some(b"}"),
        (b"<", b":") => Some(b"["),
        (b":", b">") => Some(b"]"),
        _ => None,
    }
}
