//! A struct or a union, with its bit-fields' accessors and its layout assertion.

use std::boxed::Box;
use std::collections::HashMap;
use std::string::String;
use std::vec::Vec;
use std::{format, vec};

use super::{Builder, foreign, zeroing};
use crate::c::abi::counterpart;
use crate::c::abi::rust_type::{RustType, Scalar, Width};
use crate::c::declarations::{self as c, Declarations, Type, TypeId};
use crate::c::mirror::model::{Ask, Assertion, BitField, Docs, Field, Head, Item, Member, Need, Record};
use crate::c::mirror::survey::Refusal;
use crate::c::mirror::survey::layout::{Layout, Part};
use crate::c::names::rust::{Namespace, unraw};
use crate::c::{Error, names};

const VOLATILE: &str = "This is `volatile` in C. Use `read_volatile` and `write_volatile` on a raw pointer to it.";
const TO_VOLATILE: &str = "What this points to is `volatile` in C. Use `read_volatile` and `write_volatile`.";

/// A bit-field, the field that holds it, and that field's offset.
type Stored<'a> = (&'a c::Member, &'a str, u64);

impl Builder<'_> {
    pub(super) fn record(&mut self, id: TypeId, name: String) -> Result<(), Error> {
        let c_name = self.c.name(id).and_then(|own| renamed(&name, &own.own));
        let mut docs = Docs::new(self.comments.of_type(id));
        let (Some(record), Some(layout)) = (self.c.record(id), self.survey.layout(id)?) else {
            self.items.push(Item::Opaque { name, c_name, docs });
            return Ok(());
        };
        let names = field_names(self.c, layout);
        let (mut fields, mut bit_fields, mut further_items) = (Vec::new(), Vec::new(), Vec::new());
        for (field, field_name) in layout.fields.iter().zip(&names) {
            let mut built = Field::of_bytes(field_name, field.slot.size, Member::Unchecked);
            match &field.part {
                Part::Member(own) => built = self.field(id, own, field_name)?,
                // Reading a union takes `unsafe`, which is for the caller to write.
                Part::BitFields(members) if record.is_union => {
                    let holder = self.type_names.claim(&format!("{}{field_name}", unraw(&name)));
                    let stored: Vec<Stored<'_>> = members.iter().map(|&member| (member, "bytes", 0)).collect();
                    further_items
                        .extend([holder_of_bytes(&holder, field.slot.size), self.accessors(id, &holder, &stored)?]);
                    built.ty = RustType::Named(holder);
                }
                Part::BitFields(members) => {
                    bit_fields.extend(members.iter().map(|&member| (member, field_name.as_str(), field.slot.offset)));
                }
                Part::Padding => built.member = Member::Padding,
            }
            if field.placed.is_wrapped {
                built.ty = RustType::Packed(Box::new(built.ty));
            }
            fields.push((built, field.placed.ask));
        }
        let (mut has_holes, mut is_zeroed) = (layout.has_holes(record.is_union), false);
        match &self.zeroing {
            None => {}
            Some(zeroing) if zeroing.would_garble(id) => docs.excuses.extend(has_holes.then(|| zeroing::EXCUSE.into())),
            Some(_) if !record.is_union => (has_holes, is_zeroed) = (false, true),
            // The option is for structs.
            Some(_) if has_holes => {
                let mut taken = Namespace::new(&names.join(" "));
                fields.push((
                    Field::of_bytes(&taken.claim("_bytes"), layout.size, Member::Padding),
                    Ask { align: 1, need: Need::None },
                ));
                has_holes = false;
            }
            Some(_) => {}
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
        let head = Head {
            name,
            c_name,
            is_union: record.is_union,
            packing: layout.packing,
            is_zeroed,
            docs,
            ..Head::default()
        };
        self.items.push(Item::Record(Record { head, ask: layout.head, is_annotated, has_holes, fields }));
        self.items.append(&mut further_items);
        Ok(())
    }

    fn field(&mut self, record: TypeId, own: &c::Member, name: &str) -> Result<Field, Error> {
        let (c, mut member, mut c_type) = (self.c, self.member(own, name), None);
        let ty = self.member_type(record, own)?;
        let mut is_named = false;
        ty.for_each_part(&mut |part| is_named |= matches!(part, RustType::Named(_)));
        if is_named && foreign::leads_to_external(c, self.survey.externals, own.ty) {
            c_type = foreign::c_type(c, own.ty);
            if c_type.is_none() {
                (member, c_type) = (Member::Unchecked, Some(foreign::substitute(c, own.ty)));
            }
        }
        let remark = match *c.bare(own.ty) {
            _ if c.is_volatile(own.ty) => Some(VOLATILE),
            Type::Pointer { to, .. } if c.is_volatile(to) => Some(TO_VOLATILE),
            _ => None,
        };
        Ok(Field {
            name: name.into(),
            ty,
            member,
            c_type,
            docs: Docs { remark, ..Docs::new(self.comments.of_member(own)) },
        })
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

    fn accessors(&mut self, record: TypeId, owner: &str, stored: &[Stored<'_>]) -> Result<Item, Error> {
        let (c, mut methods, mut bit_fields) = (self.c, Namespace::new(""), Vec::new());
        let getters = methods.claim_all(&stored.iter().map(|(member, ..)| member.name.as_str()).collect::<Vec<&str>>());
        for (&(member, storage, offset), getter) in stored.iter().zip(getters) {
            let (mut ty, is_signed) = (self.member_type(record, member)?, c.is_signed(member.ty));
            if self.survey.externals.held_in(c, member.ty).is_some() {
                let integer = counterpart::scalar(c, member.ty).or_else(|| counterpart::enumeration(c, member.ty));
                ty = integer.map_or(ty, RustType::Scalar);
            }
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
                is_volatile: c.is_volatile(member.ty),
                docs: Docs::new(self.comments.of_member(member)),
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

impl Field {
    fn of_bytes(name: &str, len: u64, member: Member) -> Self {
        Self { name: name.into(), ty: RustType::bytes(len), member, c_type: None, docs: Docs::default() }
    }
}

fn holder_of_bytes(name: &str, len: u64) -> Item {
    let (head, fields) = (
        Head { name: name.into(), ..Head::default() },
        vec![(Field::of_bytes("bytes", len, Member::OfTheSameName), Ask::default())],
    );
    Item::Record(Record { head, ask: Ask::default(), is_annotated: false, has_holes: false, fields })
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
