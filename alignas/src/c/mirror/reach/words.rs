//! What the words of a definition say of other targets. DWARF has only the values that they come to.

use std::collections::{HashMap, HashSet};
use std::format;
use std::vec::Vec;

use super::macros::starts_with_any;
use super::{Finding, Node};
use crate::c::declarations::tokens::Token;
use crate::c::declarations::{Declarations, Type, TypeId};
use crate::c::mirror::model::{Doubt, Limit};
use crate::c::names::is_among;

const MEASURES: &str = "_Alignas _Alignof __alignof __alignof__ __builtin_offsetof alignas alignof sizeof";

const KEYWORDS: &str = "_Atomic _Bool _Complex __int128 __signed__ __typeof__ bool char class const double enum float int \
    long short signed std struct typeof union unsigned void volatile";

/// Attributes that mean something else, or nothing, on another machine.
const OF_A_MACHINE: &str = "fastcall mode ms_abi regparm stdcall sysv_abi thiscall";

/// What the words can refer to.
pub(super) struct Names<'a> {
    c: &'a Declarations,
    /// By their tags and typedefs.
    types: HashMap<&'a str, Vec<TypeId>>,
    /// Enumerators and C++'s constants.
    values: HashMap<&'a str, Vec<Node>>,
    members: HashSet<&'a str>,
}

impl<'a> Names<'a> {
    pub(super) fn new(c: &'a Declarations) -> Self {
        let mut names = Self { c, types: HashMap::new(), values: HashMap::new(), members: HashSet::new() };
        for (id, ty) in c.types.iter().enumerate() {
            if let Some(name) = c.name(id) {
                names.types.entry(&name.own).or_default().push(id);
            }
            match ty {
                Type::Record(record) => names.members.extend(record.members.iter().map(|member| member.name.as_str())),
                Type::Enum(enumeration) => {
                    for (name, _) in &enumeration.values {
                        names.values.entry(name).or_default().push(Node::Type(id));
                    }
                }
                _ => {}
            }
        }
        names
    }

    /// Notes the constants that the statement at `index` may define.
    pub(super) fn add_constants(&mut self, tokens: &[Token<'a>], index: usize) {
        let openers = match () {
            () if !self.c.is_cpp => return,
            () if has(tokens, "constexpr") => "= { (",
            () if has(tokens, "const") => "= {",
            () => return,
        };
        for pair in tokens.windows(2).filter(|pair| pair[0].is_word() && is_among(text(&pair[1]), openers)) {
            self.values.entry(text(&pair[0])).or_default().push(Node::Statement(index));
        }
    }

    pub(super) fn examine(&self, tokens: &[Token<'a>]) -> Finding {
        let mut finding = Finding::default();
        // A constant's own type is part of its value.
        let is_a_constant = !has(tokens, "class enum struct typedef union using");
        let (mut depth, mut measure, mut is_a_value) = (0_usize, None, false);
        for (position, token) in tokens.iter().enumerate() {
            let near = |step: isize| tokens.get(position.wrapping_add_signed(step)).map_or("", text);
            let word = text(token);
            let mut doubt = doubt_of_word([0, 1, 2].map(near));
            match word {
                "(" => depth += 1,
                ")" => {
                    depth = depth.saturating_sub(1);
                    measure.take_if(|start| *start >= depth);
                }
                "[" => is_a_value = true,
                "=" => is_a_value = near(-2) != "using",
                "]" => is_a_value = false,
                ";" | "{" | "}" => (measure, is_a_value) = (None, false),
                _ if is_among(word, MEASURES) => _ = measure.get_or_insert(depth),
                _ if !token.is_word() || word.starts_with("__attribute") => {}
                _ => {
                    finding.depends_on.extend(self.values.get(word).into_iter().flatten());
                    if measure.is_some() {
                        doubt = doubt.or(self.doubt_of_operand(word, &mut finding.depends_on));
                    } else if is_a_value || is_a_constant {
                        doubt = doubt.or(self.doubt_of_conversion(near(-1), word, &mut finding.depends_on));
                    }
                }
            }
            finding.doubt = finding.doubt.or(doubt);
        }
        finding
    }

    /// Whether [`examine`](Self::examine) follows the word to what it means.
    pub(super) fn knows(&self, previous: &str, word: &str) -> bool {
        let is_a_member = is_among(previous, ". > ,") && self.members.contains(word);
        is_a_member
            || self.types.contains_key(word)
            || self.values.contains_key(word)
            || is_among(word, KEYWORDS)
            || is_among(word, MEASURES)
    }

    /// For a word in `sizeof(..)` or the like.
    fn doubt_of_operand(&self, word: &str, depends_on: &mut Vec<Node>) -> Doubt {
        let limit = match self.types.get(word) {
            Some(types) => {
                depends_on.extend(types.iter().map(|&id| Node::Type(id)));
                Limit::Linux64
            }
            None if is_among(word, KEYWORDS) => return Doubt::new(Limit::Linux64, "the size or alignment of a type"),
            None if self.values.contains_key(word) || self.members.contains(word) => Limit::None,
            None => Limit::Read,
        };
        Doubt { limit, cause: format!("the size or alignment of `{word}`") }
    }

    /// For a word in a length or a value, where a type converts a number.
    fn doubt_of_conversion(&self, previous: &str, word: &str, depends_on: &mut Vec<Node>) -> Doubt {
        let types = self.types.get(word).map_or(&[][..], Vec::as_slice);
        depends_on.extend(types.iter().map(|&id| Node::Type(id)));
        let stands_for = |is_it: fn(&str) -> bool| {
            is_it(word) || types.iter().any(|&id| matches!(self.c.bare(id), Type::Base { name, .. } if is_it(name)))
        };
        if stands_for(|name| name == "char") && !previous.ends_with("signed") {
            return Doubt::new(Limit::Read, "a value of `char`, whose sign differs");
        }
        let is_long = stands_for(|name| name.contains("long") && name.split(' ').all(|word| is_among(word, KEYWORDS)));
        Doubt::new(if is_long && !word.contains("64") { Limit::Linux64 } else { Limit::None }, "a value of `long`")
    }
}

/// With the two tokens after it.
fn doubt_of_word([word, next, after]: [&str; 3]) -> Doubt {
    let is_long = word.starts_with(|first: char| first.is_ascii_digit()) && word.matches(['l', 'L']).count() == 1;
    let (limit, cause) = match word.trim_matches('_') {
        _ if is_long => (Limit::Linux64, "a value of `long`".into()),
        _ if starts_with_any(word, "'\\x '\\2 '\\3") => (Limit::Read, "a value of `char`, whose sign differs".into()),
        "aligned" if is_among(next, ") , ]") => (Limit::Linux64, "`aligned` without a number".into()),
        "L" if next.starts_with('\'') => (Limit::Read, "a value of `wchar_t`".into()),
        // It may change nothing here, and so be left out.
        "aligned" | "alignas" | "Alignas" => (Limit::Doubles, "a request".into()),
        "mode" if next != "(" => return Doubt::default(),
        "ms_struct" => (Limit::Read, "the attribute `ms_struct`".into()),
        bare if is_among(bare, OF_A_MACHINE) => (Limit::Linux64, format!("the attribute `{bare}`")),
        "std" if next == "::" && !starts_with_any(after, "atomic byte int ptrdiff_t size_t uint") => {
            (Limit::Read, format!("`std::{after}`"))
        }
        bare if bare.ends_with("_interference_size") => (Limit::Read, format!("`std::{word}`")),
        _ => return Doubt::default(),
    };
    Doubt { limit, cause }
}

fn has(tokens: &[Token<'_>], keywords: &str) -> bool {
    tokens.iter().any(|token| is_among(text(token), keywords))
}

pub(super) fn text<'a>(token: &Token<'a>) -> &'a str {
    core::str::from_utf8(token.text).unwrap_or_default()
}
