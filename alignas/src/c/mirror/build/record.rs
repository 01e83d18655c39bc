//! A struct or a union, with its bit-fields' accessors and its layout assertion.

use std::boxed::Box;
use std::collections::HashMap;
use std::string::String;
use std::vec::Vec;
use std::{format, vec};

use super::Builder;
use crate::c::abi::counterpart;
use crate::c::abi::rust_type::{RustType, Scalar, Width};
use crate::c::declarations::{self as c, Declarations, Type, TypeId};
use crate::c::mirror::model::{Ask, Assertion, BitField, Field, Head, Item, Member, Record};
use crate::c::mirror::survey::Refusal;
use crate::c::mirror::survey::layout::{Layout, Part};
use crate::c::names::rust::{Namespace, unraw};
use crate::c::{Error, names};

/// A bit-field, the field that holds it, and that field's offset.
type Stored<'a> = (&'a c::Member, &'a str, u64);

impl Builder<'_> {
    pub(super) fn record(&mut self, id: TypeId, name: String) -> Result<(), Error> {
        let c_name = self.c.name(id).and_then(|own| renamed(&name, &own.own));
        let (Some(record), Some(layout)) = (self.c.record(id), self.survey.layout(id)?) else {
            self.items.push(Item::Opaque { name, c_name });
            return Ok(());
        };
        let names = field_names(self.c, layout);
        let (mut fields, mut bit_fields, mut further_items) = (Vec::new(), Vec::new(), Vec::new());
        for (field, field_name) in layout.fields.iter().zip(&names) {
            let (mut ty, mut member) = (RustType::bytes(field.slot.size), Member::Unchecked);
            match &field.part {
                Part::Member(own) => (ty, member) = (self.member_type(id, own)?, self.member(own, field_name)),
                // Reading a union takes `unsafe`, which is for the caller to write.
                Part::BitFields(members) if record.is_union => {
                    let holder = self.type_names.claim(&format!("{}{field_name}", unraw(&name)));
                    let stored: Vec<Stored<'_>> = members.iter().map(|&member| (member, "bytes", 0)).collect();
                    further_items.extend([holder_of_bytes(&holder, ty), self.accessors(id, &holder, &stored)?]);
                    ty = RustType::Named(holder);
                }
                Part::BitFields(members) => {
                    bit_fields.extend(members.iter().map(|&member| (member, field_name.as_str(), field.slot.offset)));
                }
                Part::Padding => {}
            }
            if field.placed.is_wrapped {
                ty = RustType::Packed(Box::new(ty));
            }
            fields.push((Field { name: field_name.clone(), ty, member }, field.placed.ask));
        }
        if !bit_fields.is_empty() {
            further_items.push(self.accessors(id, &name, &bit_fields)?);
        }
        let mut offsets = Vec::new();
        if record.is_union {
            further_items.push(Item::UnionDebug { owner: name.clone() });
        } else {
            offsets.extend(names.iter().cloned().zip(layout.fields.iter().map(|field| field.slot.offset)));
        }
        self.assertions.push(Assertion { name: name.clone(), size: layout.size, align: layout.head.align, offsets });

        // Only with the attribute can a packed type hold an aligned one.
        let may_be_aligned = |member: &c::Member| matches!(self.c.bare(member.ty), Type::Record(_) | Type::Atomic(_));
        let is_annotated = layout.packing.is_some() && record.members.iter().any(may_be_aligned);
        let head = Head { name, c_name, is_union: record.is_union, packing: layout.packing, derives: Vec::new() };
        self.items.push(Item::Record(Record { head, ask: layout.head, is_annotated, fields }));
        self.items.append(&mut further_items);
        Ok(())
    }

    fn member_type(&self, record: TypeId, member: &c::Member) -> Result<RustType, Error> {
        let refusal = || Refusal { ty: record, reason: format!("it has no type for `{}`", self.c.member_in_c(member)) };
        self.survey.rust_type(member.ty).ok_or_else(|| self.survey.error(&refusal()))
    }

    /// `Check` has no name for an anonymous member, nor for the type of some stand-ins.
    fn member(&self, member: &c::Member, field_name: &str) -> Member {
        let stand_in = self.c.nameable_layer(self.c.element(member.ty)).and_then(|id| self.survey.stand_in(id));
        if member.name.is_empty() || stand_in.is_some_and(|id| super::c_type(self.c, id).is_none()) {
            return Member::Unchecked;
        }
        renamed(field_name, &member.name).map_or(Member::OfTheSameName, Member::Named)
    }

    fn accessors(&self, record: TypeId, owner: &str, stored: &[Stored<'_>]) -> Result<Item, Error> {
        let (c, mut methods, mut bit_fields) = (self.c, Namespace::new(""), Vec::new());
        let getters = methods.claim_all(&stored.iter().map(|(member, ..)| member.name.as_str()).collect::<Vec<&str>>());
        for (&(member, storage, offset), getter) in stored.iter().zip(getters) {
            let (mut ty, is_signed) = (self.member_type(record, member)?, c.is_signed(member.ty));
            if ty == RustType::Scalar(Scalar::Char) && is_signed != counterpart::c_char_is_signed(c.target) {
                ty = RustType::Scalar(Scalar::Integer { is_signed, width: Width::Char });
            }
            bit_fields.push(BitField {
                setter: methods.claim(&format!("set_{}", unraw(&getter))),
                getter,
                may_be_signed: is_signed || ty == RustType::Scalar(Scalar::Char),
                ty,
                storage: storage.into(),
                start: member.bit_offset - 8 * offset,
                width: member.width.unwrap_or(0),
            });
        }
        Ok(Item::Accessors { owner: owner.into(), bit_fields })
    }
}

/// C's name, if Rust's differs and `c_layout` can keep it.
fn renamed(rust: &str, c: &str) -> Option<String> {
    let is_a_name = !c.is_empty() && c.chars().all(names::is_in_a_name);
    (is_a_name && unraw(rust) != c).then(|| c.into())
}

fn holder_of_bytes(name: &str, bytes: RustType) -> Item {
    let head = Head { name: name.into(), c_name: None, is_union: false, packing: None, derives: Vec::new() };
    let fields = vec![(Field { name: "bytes".into(), ty: bytes, member: Member::OfTheSameName }, Ask::default())];
    Item::Record(Record { head, ask: Ask::default(), is_annotated: false, fields })
}

/// C's names, and then `anon1`, `base1`, `_bits1` and `_pad1` for the fields that have none.
fn field_names(c: &Declarations, layout: &Layout<'_>) -> Vec<String> {
    let mut own_names = Vec::new();
    for field in &layout.fields {
        match field.part {
            Part::Member(member) if !member.name.is_empty() => own_names.push(member.name.as_str()),
            _ => {}
        }
    }
    let (mut namespace, mut counts, mut names) = (Namespace::new(""), HashMap::<&str, usize>::new(), Vec::new());
    let mut own_names = namespace.claim_all(&own_names).into_iter();
    for field in &layout.fields {
        let stem = match field.part {
            Part::Member(member) if !member.name.is_empty() => {
                names.extend(own_names.next());
                continue;
            }
            Part::Member(member) if c.is_cpp && c.own_name(member.ty).is_some() => "base",
            Part::Member(_) => "anon",
            Part::BitFields(_) => "_bits",
            Part::Padding => "_pad",
        };
        let count = counts.entry(stem).or_default();
        *count += 1;
        names.push(namespace.claim(&format!("{stem}{count}")));
    }
    names
}
