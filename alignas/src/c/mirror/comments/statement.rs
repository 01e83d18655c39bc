//! The lines on which a declaration starts and ends. Each is `None` if another declaration shares that side of it.

use std::collections::HashMap;
use std::string::String;

use crate::c::mirror::source::Source;
use crate::c::names::{self, is_among};

/// Where a name stands in a line's code.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    line: usize,
    start: usize,
}

impl Spot {
    /// Without a name, that of a brace or a keyword.
    pub(super) fn find(source: &Source, line: usize, name: Option<&str>) -> Option<Self> {
        let code = &source.lines.get(line).filter(|_| line > 0)?.code;
        let find =
            |name: &str| code.match_indices(name).map(|(start, _)| start).find(|&start| is_whole(code, start, name));
        let start = match name {
            Some(name) => find(name),
            None => code.find('{').or_else(|| ["struct", "union", "enum"].into_iter().find_map(find)),
        };
        Some(Self { line, start: start? })
    }
}

fn is_whole(code: &str, start: usize, name: &str) -> bool {
    !code[..start].ends_with(names::is_in_a_name) && !code[start + name.len()..].starts_with(names::is_in_a_name)
}

pub(super) fn first_line(source: &Source, Spot { mut line, start }: Spot) -> Option<usize> {
    // What the declaration has before its name, without the contents of braces, and backwards.
    let (mut before, mut depth) = (String::new(), 0_usize);
    let mut code = &source.lines[line].code[..start];
    loop {
        for c in code.chars().rev() {
            match c {
                '}' => depth += 1,
                '{' => {
                    depth = depth.checked_sub(1)?;
                    before.clear();
                }
                ';' if depth == 0 => return None,
                _ if depth == 0 => before.push(c),
                _ => {}
            }
        }
        let previous = source.lines.get(line - 1).filter(|_| line > 1);
        code = previous.filter(|it| !it.is_directive).map_or("", |it| it.code.trim_end());
        let last_word = code.rsplit(|c: char| !names::is_in_a_name(c)).next().unwrap_or_default();
        let lacks_a_start = !before.contains(names::is_in_a_name) && !code.is_empty() && !code.ends_with([';', '{']);
        if depth == 0 && !lacks_a_start && !is_among(last_word, "class const enum struct typedef union") {
            return Some(line);
        }
        previous?;
        line -= 1;
    }
}

pub(super) fn last_line(source: &Source, Spot { line, start }: Spot) -> Option<usize> {
    for (number, each) in source.lines.iter().enumerate().skip(line).filter(|(_, it)| !it.is_directive) {
        let code = &each.code[if number == line { start } else { 0 }..];
        if let Some(end) = code.find([';', '{', '}']) {
            return (code[end..].trim_end() == ";").then_some(number);
        } else if number == line && code.trim_end().ends_with(',') && !code.contains('(') {
            return Some(number);
        }
    }
    None
}

/// For a record or an enum: its line, if that ends with its opening brace or has all of it.
pub(super) fn line_of_head(source: &Source, Spot { line, start }: Spot) -> Option<usize> {
    let (_, body) = source.lines[line].code[start..].split_once('{')?;
    let is_whole = body.matches('}').count() == body.matches('{').count() + 1;
    let declarators = body.rsplit('}').next().unwrap_or_default();
    (body.trim().is_empty() || (is_whole && declarators.trim() == ";")).then_some(line)
}

/// Those of the enum that is declared on this line, each with its first and its last line.
pub(super) fn enumerators(source: &Source, line: usize) -> HashMap<&str, (Option<usize>, Option<usize>)> {
    let mut found = HashMap::new();
    let (mut is_open, mut depth, mut awaits_a_name, mut current) = (false, 0_usize, false, None);
    for (number, each) in source.lines.iter().enumerate().skip(line).filter(|(_, it)| !it.is_directive) {
        for (at, c) in each.code.char_indices() {
            match c {
                '{' if !is_open => (is_open, awaits_a_name) = (true, true),
                '}' | ';' => return found,
                '(' => depth += 1,
                ')' => depth = depth.saturating_sub(1),
                ',' if depth == 0 => awaits_a_name = is_open,
                _ if awaits_a_name && names::is_in_a_name(c) => {
                    let name = each.code[at..].split(|c: char| !names::is_in_a_name(c)).next().unwrap_or_default();
                    let first = each.code[..at].trim().is_empty().then_some(number);
                    // Under `#if` and `#else` it may stand twice, and nothing says which was read.
                    current = found.insert(name, (first, None)).is_none().then_some(name);
                    if current.is_none() {
                        found.insert(name, (None, None));
                    }
                    awaits_a_name = false;
                }
                _ => {}
            }
        }
        if let Some(lines) = current.filter(|_| !each.code.trim().is_empty()).and_then(|name| found.get_mut(name)) {
            lines.1 = Some(number);
        }
    }
    found
}

/// `line` is one of its definition's.
pub(super) fn lines_of_macro(source: &Source, line: usize, name: &str) -> Option<(usize, usize)> {
    source.lines.get(line).filter(|it| it.is_directive)?;
    let first = (1..=line).rev().find(|&number| !source.lines[number - 1].is_continued)?;
    let last = (line..source.lines.len()).find(|&number| !source.lines[number].is_continued)?;
    names::words(&source.lines[first].code).take(2).eq(["define", name]).then_some((first, last))
}
