//! Finds the C members that no Rust field accounts for.

use core::ops::Range;
use std::collections::HashSet;
use std::format;
use std::string::String;
use std::vec::Vec;

use crate::c::declarations::{BaseClass, Declarations, Flat, Member, Record, Type};
use crate::layout::describe::Form;
use crate::{FieldLayout, TypeLayout};

/// One member at one offset: a type that is held twice has the same members in both places.
type Key = (*const Member, u64);

fn key(flat: &Flat<'_>) -> Key {
    (flat.member, flat.bit_offset)
}

fn bits(field: &FieldLayout) -> Range<u64> {
    8 * field.offset() as u64..8 * (field.offset() + field.ty().size) as u64
}

pub(super) struct Coverage<'a> {
    c: &'a Declarations,
    rust: &'static TypeLayout,
    named: HashSet<Key>,
    /// The anonymous members among those.
    named_records: Vec<Flat<'a>>,
    /// Members that a path goes through.
    entered: HashSet<Key>,
    /// The bits of the `unchecked` fields.
    unchecked: Vec<Range<u64>>,
    /// Those of what the other fields name.
    reached: Vec<Range<u64>>,
}

impl<'a> Coverage<'a> {
    pub(super) fn new(c: &'a Declarations, rust: &'static TypeLayout) -> Self {
        Self {
            c,
            rust,
            named: HashSet::new(),
            named_records: Vec::new(),
            entered: HashSet::new(),
            unchecked: Vec::new(),
            reached: Vec::new(),
        }
    }

    pub(super) fn name(&mut self, flat: Flat<'a>) {
        self.named.insert(key(&flat));
        self.named_records.extend(flat.member.name.is_empty().then_some(flat));
    }

    pub(super) fn enter(&mut self, path: Vec<Flat<'a>>) {
        self.entered.extend(path.iter().map(key));
    }

    pub(super) fn reach(&mut self, bits: Range<u64>) {
        self.reached.push(bits);
    }

    pub(super) fn stand_in(&mut self, unchecked: &FieldLayout) {
        self.unchecked.push(bits(unchecked));
    }

    /// Whether a field already stands for this member, or for an anonymous one around it.
    pub(super) fn is_within_a_named(&self, flat: &Flat<'_>) -> bool {
        let holds_it = |outer: &Flat<'_>| {
            let members = self.c.record(outer.member.ty).map(|record| self.c.flattened(record)).unwrap_or_default();
            members.iter().any(|inner| core::ptr::eq(inner.member, flat.member))
        };
        self.named.contains(&key(flat)) || self.named_records.iter().any(holds_it)
    }

    /// Each with its path, such as `time.tv_nsec`.
    pub(super) fn missing(&self, record: &'a Record) -> Vec<(Flat<'a>, String)> {
        let mut missing = Vec::new();
        self.walk(record, 0, "", false, &mut missing);
        missing
    }

    /// Whether the member only spells out bytes that `padding = zeroed` fills.
    fn is_hidden_bytes(&self, member: &Member, taken: &Range<u64>) -> bool {
        let overlaps = |field: Range<u64>| field.start < taken.end && taken.start < field.end;
        let is_integer = matches!(
            self.c.bare(self.c.element(member.ty)),
            Type::Base { class: BaseClass::Signed | BaseClass::Unsigned, .. }
        );
        self.rust.has_zeroed_padding()
            && is_integer
            && is_named_as_padding(&member.name)
            && !self.rust.fields().iter().map(bits).any(overlaps)
    }

    /// `is_alternative` is true inside a union of which a Rust struct can name only one member.
    fn walk(
        &self,
        record: &'a Record,
        start: u64,
        prefix: &str,
        is_alternative: bool,
        missing: &mut Vec<(Flat<'a>, String)>,
    ) {
        let is_struct = self.rust.record().is_some_and(|record| record.form != Form::Union);
        let tag = self.rust.flattened().and_then(<[FieldLayout]>::first).map(bits);
        for member in &record.members {
            let flat = Flat { member, bit_offset: start + member.bit_offset };
            let (is_entered, taken) = (self.entered.contains(&key(&flat)), self.c.bits(member, flat.bit_offset));
            match self.c.bare(member.ty) {
                _ if self.named.contains(&key(&flat)) => {}
                Type::Record(inner) if is_entered || member.name.is_empty() => {
                    let is_alternative = is_alternative || (inner.is_union && is_struct && tag.is_none());
                    let prefix =
                        if member.name.is_empty() { prefix.into() } else { format!("{prefix}{}.", member.name) };
                    self.walk(inner, flat.bit_offset, &prefix, is_alternative, missing);
                }
                Type::Record(inner) if inner.members.is_empty() && inner.size <= Some(1) => {}
                // Each variant of an enum may start with the tag again.
                Type::Base { .. } | Type::Enum(_) if tag.as_ref() == Some(&taken) => {}
                Type::Record(inner) if tag.is_some() && inner.members.len() == 1 && tag.as_ref() == Some(&taken) => {}
                _ if self.is_hidden_bytes(member, &taken) => {}
                _ if covers(self.unchecked.clone(), &taken) => {}
                _ if (is_alternative || is_entered)
                    && covers([&self.reached[..], &self.unchecked].concat(), &taken) => {}
                _ => missing.push((flat, format!("{prefix}{}", member.name))),
            }
        }
    }
}

/// As `_pad12` and `__reserved` are. With any other word, as in `pad_id`, it may mean something.
fn is_named_as_padding(name: &str) -> bool {
    let word = name.trim_matches(|c: char| c == '_' || c.is_ascii_digit());
    ["pad", "padding", "reserved"].iter().any(|known| word.eq_ignore_ascii_case(known))
}

/// Whether the ranges leave no bit of `wanted` out. An empty one must lie in one, or be one.
fn covers(mut ranges: Vec<Range<u64>>, wanted: &Range<u64>) -> bool {
    if wanted.is_empty() {
        return ranges.iter().any(|range| range.contains(&wanted.start) || range == wanted);
    }
    ranges.sort_by_key(|range| range.start);
    ranges.iter().fold(wanted.start, |next, range| if range.contains(&next) { range.end } else { next }) >= wanted.end
}
