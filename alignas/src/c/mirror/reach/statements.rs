//! The text of each definition. DWARF has only the values of its lengths, requests and enumerators.

use std::collections::{HashMap, HashSet};
use std::format;
use std::vec::Vec;

use super::files::{Files, SharedFile};
use super::macros::{Context, Macros, starts_with_any};
use super::{Finding, Node};
use crate::c::declarations::tokens::{self, Token};
use crate::c::declarations::{Declarations, Type, TypeId};
use crate::c::mirror::model::{Doubt, Limit};
use crate::c::names;

const MEASURES: &str = "_Alignas _Alignof __alignof __alignof__ __builtin_offsetof alignas alignof sizeof";

const KEYWORDS: &str = "_Atomic _Bool _Complex __int128 __signed__ __typeof__ bool char class const double enum float int \
    long short signed std struct typeof union unsigned void volatile";

/// A place in the preprocessed text: a file's name, and a line.
type Place<'a> = (&'a [u8], u64);

pub(super) struct Statements<'a> {
    /// The declarations at file scope. Those that share a line are one.
    all: Vec<Vec<Token<'a>>>,
    at: HashMap<Place<'a>, Vec<usize>>,
    files: HashMap<&'a [u8], Vec<&'a SharedFile>>,
    macros: &'a Macros,
    /// The types by their tags and typedefs.
    types: HashMap<&'a str, Vec<TypeId>>,
    /// Enumerators and C++'s constants.
    values: HashMap<&'a str, Vec<Node>>,
    members: HashSet<&'a str>,
}

impl<'a> Statements<'a> {
    pub(super) fn new(preprocessed: &'a [u8], c: &'a Declarations, files: &'a Files, macros: &'a Macros) -> Self {
        let (at, types, values, members) = Default::default();
        let mut statements =
            Self { all: split(preprocessed), at, files: HashMap::new(), macros, types, values, members };
        for file in &files.shared {
            statements.files.entry(&file.name).or_default().push(file);
        }
        statements.index_places();
        statements.index_names(c);
        statements
    }

    fn index_places(&mut self) {
        for (index, tokens) in self.all.iter().enumerate() {
            if !tokens.iter().any(|token| self.files.contains_key(token.file)) {
                continue;
            }
            for line in tokens.chunk_by(|a, b| (a.file, a.line) == (b.file, b.line)) {
                self.at.entry((line[0].file, line[0].line)).or_default().push(index);
            }
            let has = |keyword: &str| tokens.iter().any(|token| text(token) == keyword);
            let openers = if has("constexpr") {
                "= { ("
            } else if has("const") {
                "= {"
            } else {
                continue;
            };
            for pair in tokens.windows(2).filter(|pair| pair[0].is_word() && is_among(text(&pair[1]), openers)) {
                self.values.entry(text(&pair[0])).or_default().push(Node::Statement(index));
            }
        }
    }

    fn index_names(&mut self, c: &'a Declarations) {
        for (id, ty) in c.types.iter().enumerate() {
            if let Some(name) = c.name(id) {
                self.types.entry(&name.own).or_default().push(id);
            }
            match ty {
                Type::Record(record) => self.members.extend(record.members.iter().map(|member| member.name.as_str())),
                Type::Enum(enumeration) => {
                    for (name, _) in &enumeration.values {
                        self.values.entry(name).or_default().push(Node::Type(id));
                    }
                }
                _ => {}
            }
        }
    }

    pub(super) fn at(&self, file_name: &'a [u8], line: u64) -> &[usize] {
        self.at.get(&(file_name, line)).map_or(&[], Vec::as_slice)
    }

    pub(super) fn examine(&self, index: usize) -> Finding {
        let tokens = &self.all[index];
        let mut finding = Finding { doubt: self.doubt_of_macros(tokens), depends_on: Vec::new() };
        let (mut depth, mut measure) = (0_usize, None);
        for (position, token) in tokens.iter().enumerate() {
            let near = |step: isize| tokens.get(position.wrapping_add_signed(step)).map_or("", text);
            let word = text(token);
            let mut doubt = doubt_of_word([-1, 0, 1, 2].map(near));
            match word {
                "(" => depth += 1,
                ")" => {
                    depth = depth.saturating_sub(1);
                    measure.take_if(|start| *start >= depth);
                }
                ";" => measure = None,
                _ if is_among(word, MEASURES) => _ = measure.get_or_insert(depth),
                _ if !token.is_word() || is_among(word, KEYWORDS) => {}
                _ if measure.is_some() => doubt = doubt.or(self.doubt_of_operand(word, &mut finding.depends_on)),
                _ => {}
            }
            if measure.is_some() && is_among(word, KEYWORDS) {
                doubt = doubt.or(Doubt::new(Limit::Linux64, "the size or alignment of a type"));
            }
            if !is_among(word, MEASURES) && !word.starts_with("__attribute") {
                finding.depends_on.extend(self.values.get(word).into_iter().flatten());
            }
            finding.doubt = finding.doubt.or(doubt);
        }
        finding
    }

    /// For a name in `sizeof(..)` or the like.
    fn doubt_of_operand(&self, name: &str, depends_on: &mut Vec<Node>) -> Doubt {
        let limit = match self.types.get(name) {
            Some(types) => {
                depends_on.extend(types.iter().map(|&id| Node::Type(id)));
                Limit::Linux64
            }
            None if self.values.contains_key(name) || self.members.contains(name) => Limit::None,
            None => Limit::Read,
        };
        Doubt { limit, cause: format!("the size or alignment of `{name}`") }
    }

    /// Looks at the lines as they were written. Those next to them that left no token belong to them too.
    fn doubt_of_macros(&self, tokens: &[Token<'a>]) -> Doubt {
        let mut words = Vec::new();
        for run in tokens.chunk_by(|a, b| a.file == b.file) {
            let (name, mut first, mut last) = (run[0].file, run[0].line, run[run.len() - 1].line);
            for file in self.files.get(name).into_iter().flatten() {
                while first > 1 && self.at(name, first - 1).is_empty() {
                    first -= 1;
                }
                while last < file.lines.len() as u64 && self.at(name, last + 1).is_empty() {
                    last += 1;
                }
                let lines = file.lines.iter().take(last as usize).skip(first.saturating_sub(1) as usize);
                words.extend(lines.filter(|line| !line.trim_start().starts_with('#')).flat_map(|it| names::words(it)));
            }
        }
        self.macros.doubt(words.into_iter(), Context::Declaration)
    }
}

/// With the token before it and the two after it.
fn doubt_of_word([previous, word, next, after]: [&str; 4]) -> Doubt {
    let is_portable_in_std = starts_with_any(after, "atomic int ptrdiff_t size_t uint");
    match word {
        "aligned" | "__aligned__" if next == ")" || next == "," || next == "]" => {
            Doubt::new(Limit::Linux64, "`aligned` without a number")
        }
        "mode" | "__mode__" if next == "(" => Doubt::new(Limit::Linux64, "the attribute `mode`"),
        "(" if next == "char" && after == ")" && previous != ")" && !previous.ends_with(names::is_in_a_name) => {
            Doubt::new(Limit::Read, "a cast to `char`, whose sign differs")
        }
        _ if word.starts_with("'\\x") || word.starts_with("'\\2") || word.starts_with("'\\3") => {
            Doubt::new(Limit::Read, "a `char`, whose sign differs")
        }
        "ms_struct" | "__ms_struct__" => Doubt::new(Limit::Read, "the attribute `ms_struct`"),
        "std" if next == "::" && !is_portable_in_std => Doubt::new(Limit::Read, &format!("`std::{after}`")),
        _ if word.ends_with("_interference_size") => Doubt::new(Limit::Read, &format!("`std::{word}`")),
        _ => Doubt::default(),
    }
}

/// Into the declarations at file scope, which a namespace and `extern "C"` do not leave.
fn split(preprocessed: &[u8]) -> Vec<Vec<Token<'_>>> {
    let (mut all, mut depth, mut start) = (Vec::<Vec<Token<'_>>>::new(), 0_usize, None);
    tokens::for_each(preprocessed, |token| {
        let last = all.last().and_then(|tokens| tokens.last());
        if start.is_none() && last.is_none_or(|last| (last.file, last.line) != (token.file, token.line)) {
            all.push(Vec::new());
        }
        let Some(tokens) = all.last_mut() else { return };
        let own = &tokens[*start.get_or_insert(tokens.len())..];
        let has = |keywords: &str| own.iter().any(|token| is_among(text(token), keywords));
        let is_complete = match token.text {
            b"{" if depth == 0 && (has("namespace") || own.last().is_some_and(|it| it.text.starts_with(b"\""))) => true,
            b"{" => {
                depth += 1;
                false
            }
            b"}" => {
                depth = depth.saturating_sub(1);
                // No semicolon follows a function's body.
                depth == 0 && !has("struct union class enum =")
            }
            other => depth == 0 && other == b";",
        };
        tokens.push(token);
        start.take_if(|_| is_complete);
    });
    all
}

fn text<'a>(token: &Token<'a>) -> &'a str {
    core::str::from_utf8(token.text).unwrap_or_default()
}

fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|known| known == word)
}
