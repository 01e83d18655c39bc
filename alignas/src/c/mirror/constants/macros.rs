//! The macros whose names match, as the headers leave them.

use std::collections::{HashMap, HashSet};
use std::string::String;
use std::vec;
use std::vec::Vec;

use super::Candidate;
use crate::c::declarations::directives::{self, Directive, Line};
use crate::c::declarations::tokens;
use crate::c::names::is_among;

/// Their values depend on where and when they are used.
const FLEETING: &str = "__BASE_FILE__ __COUNTER__ __DATE__ __FILE_NAME__ __FILE__ __FUNCTION__ __INCLUDE_LEVEL__ __LINE__ \
    __PRETTY_FUNCTION__ __TIMESTAMP__ __TIME__ __builtin_FILE __builtin_FUNCTION __builtin_LINE __func__";

struct Definition<'a> {
    position: usize,
    file: &'a [u8],
    line: u64,
    /// It starts with the parameters, if there are any.
    rest: &'a [u8],
    is_undefined: bool,
}

pub(super) fn matching(preprocessed: &[u8], patterns: &[String]) -> Vec<Candidate> {
    let mut defined: HashMap<&[u8], Definition<'_>> = HashMap::new();
    for (position, Line { file, number, directive }) in
        directives::of(preprocessed).enumerate().filter(|_| !patterns.is_empty())
    {
        match directive {
            Directive::Define { name, rest } => {
                _ = defined.insert(name, Definition { position, file, line: number, rest, is_undefined: false })
            }
            Directive::Undefine(name) => {
                _ = defined.entry(name).and_modify(|definition| definition.is_undefined = true)
            }
            _ => {}
        }
    }
    let mut found = Vec::new();
    for (&name, &Definition { position, file, line, rest, is_undefined }) in &defined {
        let name = String::from_utf8_lossy(name);
        // The compiler's own have to be named in full.
        let is_wanted =
            |pattern: &String| if file == b"<built-in>" { *pattern == name } else { matches(pattern, &name) };
        if !rest.starts_with(b" ") || !patterns.iter().any(is_wanted) {
            continue;
        }
        if let Some(is_pasted) = pastes(&defined, rest) {
            let (name, file, may_be_gone) = (name.into(), directives::path(file), is_undefined);
            found.push((position, Candidate { name, file, line, is_pasted, may_be_gone, ..Candidate::default() }));
        }
    }
    found.sort_by_key(|(position, _)| *position);
    found.into_iter().map(|(_, candidate)| candidate).collect()
}

/// Whether it leads to a `##` that does more than give a number its suffix. `None` if it leads to a fleeting value, or to an
/// open parenthesis, which would swallow the macros after it.
fn pastes<'a>(defined: &HashMap<&[u8], Definition<'a>>, body: &'a [u8]) -> Option<bool> {
    let (mut pending, mut seen, mut is_safe, mut pastes) = (vec![(&b""[..], body)], HashSet::new(), true, false);
    while let Some((name, body)) = pending.pop() {
        let mut depth = 0;
        tokens::for_each(body, |token| match token.text {
            b"(" => depth += 1,
            b")" => depth -= 1,
            word if token.is_word() && seen.insert(word) => {
                is_safe &= !(word.starts_with(b"__") && is_among(word, FLEETING));
                pending.extend(defined.get(word).map(|definition| (word, definition.rest)));
            }
            _ => {}
        });
        is_safe &= depth <= 0;
        pastes |= body.windows(2).any(|pair| pair == b"##") && !name.ends_with(b"_C") && name != b"__AC";
    }
    is_safe.then_some(pastes)
}

/// `*` stands for any text.
pub(in crate::c::mirror) fn matches(pattern: &str, name: &str) -> bool {
    let Some((start, rest)) = pattern.split_once('*') else { return pattern == name };
    let (middle, end) = rest.rsplit_once('*').unwrap_or(("", rest));
    let Some(mut name) = name.strip_prefix(start).and_then(|name| name.strip_suffix(end)) else { return false };
    for part in middle.split('*') {
        let Some(at) = name.find(part) else { return false };
        name = &name[at + part.len()..];
    }
    true
}
