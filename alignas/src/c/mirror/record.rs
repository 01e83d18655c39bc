//! A struct or a union, with its bit-fields' accessors and its layout assertion.

use std::string::String;
use std::vec::Vec;
use std::{format, vec};

use super::bit_fields::{BitField, MAX_SPAN};
use super::items::{Item, Piece, Writer, c_name};
use super::placement::{self, Ask, Need, Placed, Slot};
use super::schema::Entry;
use super::traits::Holds;
use crate::c::Error;
use crate::c::declarations::{Member, Record, Type, TypeId};
use crate::c::identifiers::{Namespace, unraw};

pub(super) struct Summary {
    pub(super) align: u64,
    pub(super) holds: Holds,
    pub(super) items: Vec<Item>,
    pub(super) assertion: String,
}

/// What becomes one Rust field.
enum Part<'a> {
    Member(&'a Member),
    BitFields(&'a [Member]),
    /// The bytes of unnamed bit-fields, which DWARF leaves out.
    Padding,
}

struct Field<'a> {
    part: Part<'a>,
    slot: Slot,
    placed: Placed,
}

const UNALIGNED: Placed = Placed { ask: Ask { align: 1, need: Need::None }, is_wrapped: false };

fn bytes(offset: u64, end: u64) -> Slot {
    Slot { offset, size: end - offset, natural: 1, measured: Some(1), request: None }
}

impl<'a> Writer<'a> {
    /// Writes a record that is held, after the records in it. The stack is its own, since nesting has no limit.
    pub(super) fn write_with_its_parts(&mut self, id: TypeId) -> Result<(), Error> {
        let (c, mut pending) = (self.schema.c, vec![id]);
        while let Some(&id) = pending.last() {
            let Some(record) =
                c.record(id).filter(|_| self.schema.held.contains(&id) && !self.records.contains_key(&id))
            else {
                pending.pop();
                continue;
            };
            let parts = record.members.iter().map(|member| c.bare_id(c.element(member.ty)));
            let before = pending.len();
            pending.extend(parts.filter(|part| self.schema.held.contains(part) && !self.records.contains_key(part)));
            if pending.len() == before {
                let summary = self.record(id, record)?;
                self.records.insert(id, summary);
            }
        }
        Ok(())
    }

    fn record(&mut self, id: TypeId, record: &'a Record) -> Result<Summary, Error> {
        let (c, size) = (self.schema.c, record.size.unwrap_or(0));
        let groups = record.members.chunk_by(|a, b| a.width.is_some() && b.width.is_some());
        let groups: Vec<&[Member]> = groups.filter(|group| !c.is_empty_base(&group[0])).collect();
        let mut slots: Vec<Slot> = groups.iter().map(|group| self.slot(id, group)).collect::<Result<_, _>>()?;
        let align = self.align(id, record, &slots);
        self.lead_up_to_bit_fields(record, &groups, &mut slots, align);

        // GCC also gives a record the requests of its members.
        let has_head_request = record.request == Some(align) && record.members.iter().all(|it| it.request.is_none());
        let placement = placement::place(&slots, size, align, has_head_request);
        let parts = groups
            .iter()
            .map(|group| if group[0].width.is_some() { Part::BitFields(group) } else { Part::Member(&group[0]) });
        let fields = parts.zip(slots).zip(placement.fields).map(|((part, slot), placed)| Field { part, slot, placed });
        let fields = fill_gaps(fields, record, align).ok_or_else(|| self.schema.refuse(id, "its members overlap"))?;

        let name = self.schema.name(Entry::Record(id));
        let names = field_names(&fields, c);
        let mut holds = Holds::UNION.if_so(record.is_union);
        let (mut pieces, mut bit_fields, mut items) = (Vec::new(), Vec::new(), Vec::new());
        for (field, field_name) in fields.iter().zip(&names) {
            let (mut ty, option, held) = match field.part {
                Part::Member(member) => self.member(member, field_name),
                _ => (
                    format!("[u8; {}]", field.slot.size),
                    Some("unchecked".into()),
                    Holds::LONG_ARRAY.if_so(field.slot.size > 32),
                ),
            };
            match field.part {
                // Reading a union takes `unsafe`, which is for the caller to write.
                Part::BitFields(members) if record.is_union => {
                    ty = self.type_names.claim(&format!("{}{field_name}", unraw(name)));
                    let text = format!(
                        "{}#[repr(C)]\npub struct {ty} {{\n    pub bytes: [u8; {}],\n}}\n",
                        held.derives(false, self.derives),
                        field.slot.size
                    );
                    let accessors = self.locals.accessors(&ty, &self.bit_fields(members, "bytes", 0));
                    items.extend([
                        Item::plain(format!("type {ty}"), text),
                        Item::plain(format!("impl {ty}"), accessors),
                    ]);
                }
                Part::BitFields(members) => bit_fields.extend(self.bit_fields(members, field_name, field.slot.offset)),
                _ => {}
            }
            self.has_bit_fields |= matches!(field.part, Part::BitFields(_));
            let is_packed = field.placed.is_wrapped || placement.packing.is_some();
            holds = holds | held | Holds::PACKED_ATOMIC.if_so(is_packed && held.any(Holds::ATOMIC));
            if field.placed.is_wrapped {
                ty = format!("Packed<{ty}>");
            }
            if record.is_union && held.any(Holds::ATOMIC) {
                ty = format!("core::mem::ManuallyDrop<{ty}>");
            }
            let option = option.map(|option| format!("#[c_layout({option})]\n")).unwrap_or_default();
            pieces.push(Piece {
                name: field_name.clone(),
                ask: field.placed.ask,
                text: format!("{option}pub {field_name}: {ty},\n"),
            });
        }

        let option = c
            .name(id)
            .and_then(|own| c_name(name, &own.own))
            .map(|it| format!("#[c_layout({it})]\n"))
            .unwrap_or_default();
        let packing = match placement.packing {
            None => String::new(),
            Some(1) => ", packed".into(),
            Some(packing) => format!(", packed({packing})"),
        };
        let keyword = if record.is_union { "union" } else { "struct" };
        let text = format!(
            "{}{option}#[repr(C{packing})]\npub {keyword} {name} {{\n",
            holds.derives(record.is_union, self.derives)
        );
        // Only then can a packed type hold an aligned one.
        let may_be_aligned = |member: &Member| matches!(c.bare(member.ty), Type::Record(_) | Type::Atomic(_));
        let is_annotated = placement.packing.is_some() && record.members.iter().any(may_be_aligned);
        let head = Piece { name: name.into(), ask: placement.head, text };
        items.insert(0, Item { key: format!("type {name}"), head, fields: Some(pieces), is_annotated });
        items.extend(
            (!bit_fields.is_empty())
                .then(|| Item::plain(format!("impl {name}"), self.locals.accessors(name, &bit_fields))),
        );
        items.extend(record.is_union.then(|| self.debug_for_union(name)));

        let offsets = fields.iter().zip(&names).filter(|_| !record.is_union);
        let offsets: Vec<String> = offsets.map(|(field, name)| format!("{name}: {}", field.slot.offset)).collect();
        Ok(Summary { align, holds, items, assertion: super::output::assertion(name, size, align, &offsets) })
    }

    /// For one member, or for bit-fields that follow each other.
    fn slot(&self, record: TypeId, group: &[Member]) -> Result<Slot, Error> {
        let (c, member) = (self.schema.c, &group[0]);
        if member.width.is_some() {
            let span = |member: &Member| (member.bit_offset / 8, c.bits(member, member.bit_offset).end.div_ceil(8));
            let is_integer = |it: &Member| {
                c.scalar_in_rust(it.ty).or_else(|| c.enum_in_rust(it.ty)).is_some()
                    && it.width <= c.size(it.ty).map(|size| 8 * size)
            };
            if let Some(odd) = group.iter().find(|it| !is_integer(it) || span(it).1 - span(it).0 > MAX_SPAN) {
                return Err(self.schema.refuse(record, &format!("it has no integer for `{}`", c.member_in_c(odd))));
            }
            return Ok(bytes(member.bit_offset / 8, group.iter().map(|it| span(it).1).max().unwrap_or(0)));
        }
        let size = match self.schema.stand_in(member.ty) {
            // DWARF does not show how an atomic is padded.
            Some(stand_in) => self.measure_stand_in(stand_in)?.0 * c.count(member.ty),
            None => c.size(member.ty).unwrap_or(0),
        };
        let natural = self.natural(member.ty);
        // GCC gives a member the request of its type.
        let is_inherited =
            c.record(c.element(member.ty)).is_some_and(|it| it.request.is_some()) && member.request <= Some(natural);
        let request = member.request.filter(|_| !is_inherited).or(c.typedef_request(member.ty));
        // The members of an anonymous record are named through its holder.
        let mut holders = core::iter::successors(Some(record), |&id| self.schema.holder_of_anonymous(id));
        let measured =
            holders.find_map(|id| self.schema.alignments.of_member.get(&(id, member.name.as_str()))).copied();
        Ok(Slot { offset: member.bit_offset / 8, size, natural, measured, request })
    }

    /// The compiler's answer, unless it could not be asked or gave that of a typedef which the record cannot have.
    fn align(&self, id: TypeId, record: &Record, slots: &[Slot]) -> u64 {
        let size = record.size.unwrap_or(0);
        if let Some(&align) = self.schema.alignments.of_record.get(&id).filter(|&align| size % align == 0) {
            return align;
        }
        let dividing = |align: u64, number: u64| 1 << (align | number).trailing_zeros();
        let of_member =
            |slot: &Slot| dividing(slot.measured.unwrap_or(slot.natural.max(slot.request.unwrap_or(1))), slot.offset);
        let of_bit_fields = record.members.iter().filter(|it| it.width.is_some()).map(|it| self.natural(it.ty));
        dividing(slots.iter().map(of_member).chain(of_bit_fields).chain(record.request).max().unwrap_or(1), size)
    }

    /// Bit-fields that start a new unit of their type get its alignment. Bytes in the gap would change how floats are passed.
    fn lead_up_to_bit_fields(&self, record: &Record, groups: &[&[Member]], slots: &mut [Slot], align: u64) {
        let mut end = 0;
        for (group, slot) in groups.iter().zip(slots).filter(|_| !record.is_union) {
            let unit = self.natural(group[0].ty).max(group[0].request.unwrap_or(1)).min(align);
            if group[0].width.is_some() && slot.offset > end {
                *slot = match end.next_multiple_of(unit) == slot.offset {
                    true => Slot { measured: Some(unit), request: Some(unit), ..*slot },
                    false => bytes(end, slot.offset + slot.size),
                };
            }
            end = slot.offset + slot.size;
        }
    }

    /// The type, the `c_layout` option, and what the type holds.
    fn member(&self, member: &Member, name: &str) -> (String, Option<String>, Holds) {
        let is_nameless =
            member.name.is_empty() || self.schema.stand_in(member.ty).is_some_and(|id| self.c_type(id).is_none());
        let option = if is_nameless { Some("unchecked".into()) } else { c_name(name, &member.name) };
        (self.schema.spell(member.ty, true), option, self.holds(member.ty))
    }

    fn bit_fields(&self, members: &'a [Member], storage: &str, offset: u64) -> Vec<BitField<'a>> {
        let bit_field = |member: &'a Member| {
            let ty = self.schema.spell(member.ty, true);
            let may_be_signed = ty == "c_char" || self.schema.c.is_signed(member.ty);
            let (start, width) = (member.bit_offset - 8 * offset, member.width.unwrap_or(0));
            BitField { name: &member.name, ty, may_be_signed, storage: storage.into(), start, width }
        };
        members.iter().map(bit_field).collect()
    }

    /// It lets the structs that hold the union derive `Debug`.
    fn debug_for_union(&self, name: &str) -> Item {
        let formatter = self.locals.formatter();
        let text = format!(
            "impl core::fmt::Debug for {name} {{
    fn fmt(&self, {formatter}: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {{
        {formatter}.debug_struct({:?}).finish_non_exhaustive()
    }}\n}}\n",
            unraw(name)
        );
        Item::plain(format!("debug {name}"), text)
    }
}

/// Adds the bytes that no alignment accounts for. `None` if members overlap, as C++ may make them.
fn fill_gaps<'a>(fields: impl Iterator<Item = Field<'a>>, record: &Record, align: u64) -> Option<Vec<Field<'a>>> {
    let (mut filled, mut end, size) = (Vec::<Field<'a>>::new(), 0_u64, record.size?);
    let pad = |filled: &mut Vec<Field<'a>>, start: u64, end: u64| match filled.last_mut() {
        Some(Field { part: Part::BitFields(_), slot, .. }) if !record.is_union => slot.size = end - slot.offset,
        _ => filled.push(Field { part: Part::Padding, slot: bytes(start, end), placed: UNALIGNED }),
    };
    for field in fields {
        let start = if record.is_union { 0 } else { end };
        if field.slot.offset < start || (record.is_union && field.slot.offset > 0) {
            return None;
        } else if field.slot.offset > start.next_multiple_of(field.placed.ask.align) {
            pad(&mut filled, start, field.slot.offset);
        }
        end = end.max(field.slot.offset + field.slot.size);
        filled.push(field);
    }
    // Rust has no empty unions.
    if end.next_multiple_of(align) < size || (record.is_union && filled.is_empty()) {
        pad(&mut filled, if record.is_union { 0 } else { end }, size);
    }
    (end <= size).then_some(filled)
}

/// C's names, and then `anon1`, `base1`, `_bits1` and `_pad1` for the fields that have none.
fn field_names(fields: &[Field<'_>], c: &crate::c::declarations::Declarations) -> Vec<String> {
    let own = |field: &Field<'_>| matches!(field.part, Part::Member(member) if !member.name.is_empty());
    let named = fields
        .iter()
        .filter_map(|field| if let Part::Member(member) = field.part { Some(member.name.as_str()) } else { None });
    let mut namespace = Namespace::new("");
    let mut named = namespace.claim_all(&named.filter(|name| !name.is_empty()).collect::<Vec<&str>>()).into_iter();
    let mut counts = std::collections::HashMap::<&str, usize>::new();
    let name = |field: &Field<'_>| {
        let stem = match field.part {
            _ if own(field) => return named.next().unwrap_or_default(),
            Part::Member(member) if c.is_cpp && c.own_name(member.ty).is_some() => "base",
            Part::Member(_) => "anon",
            Part::BitFields(_) => "_bits",
            Part::Padding => "_pad",
        };
        let count = counts.entry(stem).and_modify(|count| *count += 1).or_insert(1);
        namespace.claim(&format!("{stem}{count}"))
    };
    fields.iter().map(name).collect()
}
