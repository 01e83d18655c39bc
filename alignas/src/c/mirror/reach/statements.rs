//! The text of each definition, both preprocessed and as it was written.

use std::collections::{HashMap, HashSet};
use std::vec;
use std::vec::Vec;

use super::files::{Files, SharedFile};
use super::macros::{Context, Macros};
use super::words::Names;
use super::{Finding, constants};
use crate::c::declarations::Declarations;
use crate::c::declarations::tokens::{self, Token};
use crate::c::mirror::constants::Constant;
use crate::c::mirror::model::Doubt;
use crate::c::names;

/// A place in the preprocessed text: a file's name, and a line.
type Place<'a> = (&'a [u8], u64);

pub(super) struct Statements<'a> {
    all: &'a [Vec<Token<'a>>],
    at: HashMap<Place<'a>, Vec<usize>>,
    files: HashMap<&'a [u8], Vec<&'a SharedFile>>,
    macros: &'a Macros,
    names: Names<'a>,
}

impl<'a> Statements<'a> {
    pub(super) fn new(
        all: &'a [Vec<Token<'a>>],
        c: &'a Declarations,
        all_files: &'a Files,
        macros: &'a Macros,
    ) -> Self {
        let mut files: HashMap<&[u8], Vec<&SharedFile>> = HashMap::new();
        for file in &all_files.shared {
            files.entry(&file.name).or_default().push(file);
        }
        let (mut at, mut names) = (HashMap::<Place<'a>, Vec<usize>>::new(), Names::new(c));
        for (index, tokens) in all.iter().enumerate() {
            for line in tokens.chunk_by(|a, b| (a.file, a.line) == (b.file, b.line)) {
                at.entry((line[0].file, line[0].line)).or_default().push(index);
            }
            names.add_constants(tokens, index);
        }
        Self { all, at, files, macros, names }
    }

    pub(super) fn at(&self, file_name: &'a [u8], line: u64) -> &[usize] {
        self.at.get(&(file_name, line)).map_or(&[], Vec::as_slice)
    }

    pub(super) fn examine(&self, index: usize) -> Finding {
        let Finding { doubt, depends_on } = self.names.examine(&self.all[index]);
        Finding { doubt: self.doubt_of_macros(&self.all[index]).or(doubt), depends_on }
    }

    pub(super) fn examine_constant(&self, constant: &Constant) -> Finding {
        let mut value = vec![Token { text: b"=", ..Token::default() }];
        tokens::for_each(&constant.expansion, |token| value.push(token));
        let Finding { doubt, depends_on } = self.names.examine(&value);
        let of_macros = self.macros.doubt([constant.name.as_str()].into_iter(), Context::Declaration);
        Finding { doubt: of_macros.or(doubt).or(constants::doubt(constant, &value, &self.names)), depends_on }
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

/// The declarations at file scope that have a token in one of those files. Those that share a line are one.
pub(super) fn of_shared_files<'a>(preprocessed: &'a [u8], files: &Files) -> Vec<Vec<Token<'a>>> {
    let names: HashSet<&[u8]> = files.shared.iter().map(|file| &file.name[..]).collect();
    let mut all = split(preprocessed);
    all.retain(|tokens| tokens.chunk_by(|a, b| a.file == b.file).any(|run| names.contains(run[0].file)));
    all
}

/// Into the declarations at file scope, which a namespace and `extern "C"` do not leave.
fn split(preprocessed: &[u8]) -> Vec<Vec<Token<'_>>> {
    let (mut all, mut depth, mut open) = (Vec::<Vec<Token<'_>>>::new(), 0_usize, None::<Declaration>);
    tokens::for_each(preprocessed, |token| {
        let last = all.last().and_then(|tokens| tokens.last());
        if open.is_none() && last.is_none_or(|last| (last.file, last.line) != (token.file, token.line)) {
            all.push(Vec::new());
        }
        let Some(tokens) = all.last_mut() else { return };
        let declaration = open.get_or_insert_default();
        let is_complete = match token.text {
            b"{" if depth == 0 && (declaration.is_a_namespace || declaration.ends_in_a_string) => true,
            b"{" => {
                depth += 1;
                false
            }
            b"}" => {
                depth = depth.saturating_sub(1);
                depth == 0 && !declaration.awaits_a_semicolon
            }
            other => depth == 0 && other == b";",
        };
        declaration.is_a_namespace |= token.text == b"namespace";
        declaration.ends_in_a_string = token.text.starts_with(b"\"");
        declaration.awaits_a_semicolon |= matches!(token.text, b"struct" | b"union" | b"class" | b"enum" | b"=");
        tokens.push(token);
        open.take_if(|_| is_complete);
    });
    all
}

/// What is known of the declaration that is being read.
#[derive(Default)]
struct Declaration {
    is_a_namespace: bool,
    ends_in_a_string: bool,
    /// No semicolon follows a function's body.
    awaits_a_semicolon: bool,
}
