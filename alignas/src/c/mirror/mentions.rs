//! Which records the headers use by value. DWARF has no functions that are only declared, so this goes by the text.

use core::mem;
use std::collections::{HashMap, HashSet};
use std::vec::Vec;

use crate::c::declarations::tokens;
use crate::c::declarations::{Declarations, TypeId};
use crate::c::names::is_among;

/// Each set may have too many.
#[derive(Default)]
pub(super) struct Mentions {
    pub(super) by_value: HashSet<TypeId>,
    /// Those among them that a function takes or returns.
    pub(super) passed: HashSet<TypeId>,
}

impl Mentions {
    /// It seeks only the records that `is_sought` takes.
    pub(super) fn of(c: &Declarations, preprocessed: &[u8], is_sought: impl Fn(TypeId) -> bool) -> Self {
        let mut names: HashMap<&[u8], Vec<TypeId>> = HashMap::new();
        for id in (0..c.types.len()).filter(|&id| c.record(id).is_some() && is_sought(c.bare_id(id))) {
            if let Some(name) = c.name(id).and_then(|name| name.own.split('<').next()) {
                names.entry(name.as_bytes()).or_default().push(c.bare_id(id));
            }
        }
        let mut this = Self::default();
        if !names.is_empty() {
            for_each_statement(preprocessed, |statement| this.add(&names, statement));
        }
        this
    }

    fn add(&mut self, names: &HashMap<&[u8], Vec<TypeId>>, statement: &[&[u8]]) {
        let is_a_call = statement.contains(&&b"("[..]);
        if !is_a_call && statement.len() <= 4 && statement.starts_with(&[b"typedef"]) {
            return;
        }
        for (position, word) in statement.iter().enumerate() {
            let Some(records) = names.get(word) else { continue };
            let is_a_pointers_name = statement[..position].ends_with(&[b"*"]);
            // C++ may end a function with its result.
            let is_a_value = statement.get(position + 1).map_or(is_a_call, |next| !is_among(next, "* &"));
            if is_a_value && !is_a_pointers_name {
                self.by_value.extend(records);
                self.passed.extend(records.iter().filter(|_| is_a_call));
            }
        }
    }
}

/// Without qualifiers and attributes. A record's members are statements of their own, and its own goes on after them.
fn for_each_statement(preprocessed: &[u8], mut take: impl FnMut(&[&[u8]])) {
    let (mut statement, mut outer, mut attribute) = (Vec::new(), Vec::new(), None::<usize>);
    tokens::for_each(preprocessed, |token| match (token.text, attribute) {
        (b"(", Some(depth)) => attribute = Some(depth + 1),
        (b")", Some(depth)) => attribute = (depth > 1).then(|| depth - 1),
        (_, Some(_)) | (b"const" | b"volatile", _) => {}
        (b"__attribute__" | b"__attribute", _) => attribute = Some(0),
        (b"{", _)
            if !statement.contains(&&b")"[..]) && statement.iter().any(|word| is_among(word, "class struct union")) =>
        {
            outer.push(mem::take(&mut statement))
        }
        (end @ (b";" | b"{" | b"}"), _) => {
            take(&mem::take(&mut statement));
            match end {
                b"{" => outer.push(Vec::new()),
                b"}" => statement = outer.pop().unwrap_or_default(),
                _ => {}
            }
        }
        (word, _) => statement.push(word),
    });
}
