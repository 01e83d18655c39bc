//! The members of a record as C's expressions reach them: through anonymous members and base classes.

use core::ops::Range;
use std::vec::Vec;

use super::{Declarations, Member, Record};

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

    /// The bits that a member at this offset takes.
    pub(in crate::c) fn bits(&self, member: &Member, bit_offset: u64) -> Range<u64> {
        bit_offset..bit_offset + member.width.unwrap_or_else(|| 8 * self.size(member.ty).unwrap_or(0))
    }
}
