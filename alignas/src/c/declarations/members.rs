//! The members of a record as C's expressions reach them: through anonymous members and base classes.

use core::ops::Range;
use core::ptr;
use std::collections::HashSet;
use std::vec::Vec;

use super::{Declarations, Member, Record, TypeId};

#[derive(Clone, Copy)]
pub(in crate::c) struct Flat<'a> {
    pub(in crate::c) member: &'a Member,
    /// From the start of the outermost record.
    pub(in crate::c) bit_offset: u64,
}

impl Declarations {
    /// Every member, with each anonymous one followed by its own.
    pub(in crate::c) fn flattened<'a>(&'a self, record: &'a Record) -> Vec<Flat<'a>> {
        let mut flat = Vec::new();
        self.flatten_into(&mut flat, record, 0);
        flat
    }

    fn flatten_into<'a>(&'a self, flat: &mut Vec<Flat<'a>>, record: &'a Record, start: u64) {
        for member in &record.members {
            flat.push(Flat { member, bit_offset: start + member.bit_offset });
            if let Some(inner) = self.record(member.ty).filter(|_| member.name.is_empty()) {
                self.flatten_into(flat, inner, start + member.bit_offset);
            }
        }
    }

    /// The types, and those of their members at any depth, each once and with its typedefs.
    pub(in crate::c) fn with_all_held(&self, types: &[TypeId]) -> Vec<TypeId> {
        let (mut all, mut seen, mut pending) = (Vec::new(), HashSet::new(), types.to_vec());
        while let Some(id) = pending.pop() {
            if seen.insert(id) {
                all.push(id);
                let members = self.record(self.element(id)).map_or(&[][..], |record| &record.members);
                pending.extend(members.iter().map(|member| member.ty));
            }
        }
        all
    }

    /// The members that have bytes of their own: all but empty bases, and the empty members that C++ lays over others.
    pub(in crate::c) fn stored_members<'a>(&self, record: &'a Record) -> Vec<&'a Member> {
        let mut stored: Vec<&Member> = record.members.iter().collect();
        for member in record.members.iter().rev().filter(|member| self.is_empty_class(member.ty)) {
            let own = self.bits(member, member.bit_offset);
            let overlaps = |other: &&Member| {
                let bits = self.bits(other, other.bit_offset);
                !ptr::eq(*other, member) && bits.start < own.end && own.start < bits.end
            };
            if self.is_empty_base(member) || (!record.is_union && stored.iter().any(overlaps)) {
                stored.retain(|other| !ptr::eq(*other, member));
            }
        }
        stored
    }

    fn is_empty_class(&self, id: TypeId) -> bool {
        let is_empty = |record: &Record| record.members.iter().all(|it| self.is_empty_class(it.ty));
        self.is_cpp && self.record(id).is_some_and(|record| !record.is_union && is_empty(record))
    }

    /// It takes no room, although its size is 1.
    fn is_empty_base(&self, member: &Member) -> bool {
        let is_empty =
            |record: &Record| record.size == Some(1) && record.members.iter().all(|it| self.is_empty_base(it));
        member.name.is_empty() && self.own_name(member.ty).is_some() && self.record(member.ty).is_some_and(is_empty)
    }

    /// The bits that a member at this offset takes.
    pub(in crate::c) fn bits(&self, member: &Member, bit_offset: u64) -> Range<u64> {
        bit_offset..bit_offset + member.width.unwrap_or_else(|| 8 * self.size(member.ty).unwrap_or(0))
    }
}
