//! Corrects what the DWARF says wrongly, or not at all.

use std::collections::HashMap;
use std::vec::Vec;

use super::text::Findings;
use super::{Declarations, Member, Record, Type, TypeId};

const UNSEEN_ORDER: &str = "a type whose byte order may be reversed";

impl Declarations {
    pub(super) fn repair(&mut self, findings: &Findings) {
        self.note_unnamed_bit_fields(findings);
        self.has_transparent_unions = findings.type_attributes.contains("transparent_union");
        if !self.is_from_clang {
            let is_by_flag = self.producer.split(' ').any(|flag| flag.starts_with("-fsso-struct"));
            let may_reverse = findings.names_a_byte_order || is_by_flag;
            self.replace_hollow_copies(may_reverse);
            if may_reverse {
                self.doubt_the_order_of_enums();
            }
        }
        self.forget_inherited_requests();
    }

    fn note_unnamed_bit_fields(&mut self, findings: &Findings) {
        for origin in &self.origins {
            if let (Type::Record(record), Some(file)) = (&mut self.types[origin.ty], self.files.get(origin.file)) {
                record.may_have_unnamed_bit_fields = findings.has_unnamed_bit_field_around(file, origin.line);
            }
        }
    }

    /// For a typedef with `transparent_union`, `may_alias` or `scalar_storage_order`, GCC copies the record without its
    /// members. The original has the same name and position.
    fn replace_hollow_copies(&mut self, may_reverse: bool) {
        let mut at_one_position: HashMap<_, Vec<TypeId>> = HashMap::new();
        for origin in &self.origins {
            if let Type::Record(Record { name, is_union, size: Some(size), .. }) = &self.types[origin.ty] {
                let key = (origin.file, origin.line, origin.column, &name.own, is_union, size);
                at_one_position.entry(key).or_default().push(origin.ty);
            }
        }
        let is_hollow = |id: &TypeId| self.record(*id).is_some_and(|record| record.members.is_empty());
        let mut originals: HashMap<TypeId, Vec<TypeId>> = HashMap::new();
        for records in at_one_position.into_values() {
            let (hollow, full): (Vec<TypeId>, Vec<TypeId>) = records.into_iter().partition(is_hollow);
            originals.extend(hollow.into_iter().filter(|_| !full.is_empty()).map(|copy| (copy, full.clone())));
        }
        for id in 0..self.types.len() {
            let Type::Typedef { of, .. } = &mut self.types[id] else { continue };
            let copy = *of;
            match originals.get(&copy).map(Vec::as_slice) {
                None => {}
                Some(&[original]) if !may_reverse => *of = original,
                Some(_) => {
                    let what = if may_reverse { UNSEEN_ORDER } else { "a record whose members GCC does not describe" };
                    self.types[copy] = Type::Unseen { what, size: self.size(copy) };
                }
            }
        }
        // What remains of the copies is defined nowhere.
        self.origins.retain(|origin| !originals.contains_key(&origin.ty));
    }

    /// GCC marks a number in reversed byte order, but not an enum. Only a number beside it shows which order it has.
    fn doubt_the_order_of_enums(&mut self) {
        for id in 0..self.types.len() {
            let Type::Record(record) = &self.types[id] else { continue };
            let element = |member: &Member| self.bare(self.element(member.ty));
            if record.members.iter().any(|member| matches!(element(member), Type::Base { .. })) {
                continue;
            }
            let mut doubted = Vec::new();
            for (index, member) in record.members.iter().enumerate() {
                if matches!(element(member), Type::Enum(it) if it.size > 1 || member.width.is_some()) {
                    doubted.push((index, Type::Unseen { what: UNSEEN_ORDER, size: self.size(member.ty) }));
                }
            }
            for (index, ty) in doubted {
                let new = self.types.len();
                self.types.push(ty);
                if let Type::Record(record) = &mut self.types[id] {
                    record.members[index].ty = new;
                }
            }
        }
    }

    /// GCC repeats a record's request on each of its typedefs.
    fn forget_inherited_requests(&mut self) {
        for id in 0..self.types.len() {
            let Type::Typedef { of, request: Some(own), .. } = self.types[id] else { continue };
            let is_the_records = self.record(self.element(of)).is_some_and(|record| record.request == Some(own));
            let is_inherited = is_the_records && self.typedef_request(of).is_none_or(|inner| inner == own);
            if let (Type::Typedef { request, .. }, true) = (&mut self.types[id], is_inherited) {
                *request = None;
            }
        }
    }
}
