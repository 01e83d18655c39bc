//! The fields that give each record C's layout, before any has a name or a type.

use std::collections::HashMap;
use std::string::String;
use std::vec::Vec;
use std::{format, vec};

use super::entries::{Entries, Entry, Refusal};
use super::placement::{self, Placed, Slot};
use crate::c::abi::counterpart;
use crate::c::abi::packing::Packing;
use crate::c::declarations::{BaseClass, Declarations, Measurements, Member, Record, Root, Type, TypeId};
use crate::c::mirror::model::{Ask, Need};
use crate::c::mirror::select::{Externals, Selection};

/// The most bytes that one bit-field may touch, as the accessors work in a `u128`.
const MAX_SPAN: u64 = 16;

pub(in crate::c::mirror) struct Layout<'a> {
    pub(in crate::c::mirror) size: u64,
    pub(in crate::c::mirror) packing: Packing,
    /// It has the record's alignment.
    pub(in crate::c::mirror) head: Ask,
    pub(in crate::c::mirror) fields: Vec<Field<'a>>,
}

impl Layout<'_> {
    /// Whether some of its bytes are no field's.
    pub(in crate::c::mirror) fn has_holes(&self, is_union: bool) -> bool {
        let sizes = self.fields.iter().map(|field| field.slot.size);
        self.size > if is_union { sizes.max().unwrap_or(0) } else { sizes.sum() }
    }
}

pub(in crate::c::mirror) struct Field<'a> {
    pub(in crate::c::mirror) part: Part<'a>,
    pub(in crate::c::mirror) slot: Slot,
    pub(in crate::c::mirror) placed: Placed,
}

/// What becomes one Rust field.
pub(in crate::c::mirror) enum Part<'a> {
    Member(&'a Member),
    /// Those that follow each other.
    BitFields(Vec<&'a Member>),
    /// The bytes of unnamed bit-fields, or of an empty class.
    Padding,
}

pub(in crate::c::mirror) struct Layouts<'a> {
    c: &'a Declarations,
    pub(super) answers: Measurements<'a>,
    scalars: &'a [Root],
    externals: &'a Externals,
    pub(super) of_record: HashMap<TypeId, Result<Layout<'a>, Refusal>>,
    /// The size and alignment of each type that Rust lacks, by its canonical spelling.
    of_stand_in: HashMap<String, (u64, u64)>,
}

impl<'a> Layouts<'a> {
    /// Lays out each held record after the records in it. The stack is its own, since they nest without limit.
    pub(super) fn new(selection: &'a Selection<'a>, entries: &Entries<'a>, answers: Measurements<'a>) -> Self {
        let Selection { c, scalars, externals, .. } = selection;
        let measured = |id: TypeId| Some((c.canonical(id), *answers.of_other.get(&id)?));
        let of_stand_in = stand_ins(entries).into_iter().filter_map(measured).collect();
        let mut layouts = Self { c, answers, scalars, externals, of_record: HashMap::new(), of_stand_in };
        let mut pending = entries.held.clone();
        while let Some(&id) = pending.last() {
            let Some(record) = c.record(id).filter(|_| !layouts.of_record.contains_key(&id)) else {
                pending.pop();
                continue;
            };
            let parts = record.members.iter().map(|member| c.bare_id(c.element(member.ty)));
            let before = pending.len();
            pending
                .extend(parts.filter(|part| entries.is_held.contains(part) && !layouts.of_record.contains_key(part)));
            if pending.len() == before {
                let layout = layouts.record(entries, id, record);
                layouts.of_record.insert(id, layout);
            }
        }
        layouts
    }

    fn record(&self, entries: &Entries<'a>, id: TypeId, record: &'a Record) -> Result<Layout<'a>, Refusal> {
        let (size, members) = (record.size.unwrap_or(0), self.c.stored_members(record));
        let mut parts = Vec::new();
        for group in members.chunk_by(|a, b| a.width.is_some() && b.width.is_some()) {
            parts.push(if group[0].width.is_some() {
                (Part::BitFields(group.into()), self.bit_field_slot(id, group)?)
            } else {
                (Part::Member(group[0]), self.member_slot(entries, id, group[0])?)
            });
        }
        let align = self.align(id, record, &parts);
        if !record.is_union {
            self.lead_up_to_bit_fields(&mut parts, align);
        }

        // GCC also gives a record the requests of its members.
        let has_head_request = record.request == Some(align) && record.members.iter().all(|it| it.request.is_none());
        let slots: Vec<Slot> = parts.iter().map(|(_, slot)| *slot).collect();
        let placement = if self.c.is_for_a_peer {
            let is_a_number =
                |part: &Part<'a>| matches!(part, Part::Member(it) if self.c.record(self.c.element(it.ty)).is_none());
            placement::place_on_every_host(&slots, size, align, has_head_request, |index| is_a_number(&parts[index].0))
        } else {
            placement::place(&slots, size, align, has_head_request)
        };
        let fields = parts.into_iter().zip(placement.fields).map(|((part, slot), placed)| Field { part, slot, placed });
        let fields =
            fill_gaps(fields, record, align).ok_or(Refusal { ty: id, reason: "its members overlap".into() })?;
        Ok(Layout { size, packing: placement.packing, head: placement.head, fields })
    }

    fn bit_field_slot(&self, record: TypeId, group: &[&Member]) -> Result<Slot, Refusal> {
        let (c, mut end) = (self.c, 0);
        for member in group {
            let bits = c.bits(member, member.bit_offset);
            let is_integer =
                counterpart::scalar(c, member.ty).or_else(|| counterpart::enumeration(c, member.ty)).is_some();
            let fits = member.width <= c.size(member.ty).map(|size| 8 * size);
            if !is_integer || !fits || bits.end.div_ceil(8) - bits.start / 8 > MAX_SPAN {
                return Err(Refusal {
                    ty: record,
                    reason: format!("it has no integer for `{}`", c.member_in_c(member)),
                });
            }
            end = end.max(bits.end.div_ceil(8));
        }
        Ok(bytes(group[0].bit_offset / 8, end))
    }

    fn member_slot(&self, entries: &Entries<'a>, record: TypeId, member: &Member) -> Result<Slot, Refusal> {
        let (c, element) = (self.c, self.c.element(member.ty));
        if let Some(Err(refusal)) = self.of_record.get(&c.bare_id(element)) {
            return Err(refusal.clone());
        }
        let size = match self.stand_in(element).filter(|_| self.externals.held_in(c, member.ty).is_none()) {
            // DWARF does not show how an atomic is padded.
            Some(stand_in) => self.of_stand_in(stand_in)?.0 * c.count(member.ty),
            None => c.size(member.ty).unwrap_or(0),
        };
        let natural = self.natural(member.ty);
        // GCC gives a member the request of its type.
        let is_inherited = c.record(element).is_some_and(|it| it.request.is_some()) && member.request <= Some(natural);
        let request = if is_inherited { None } else { member.request }.or(c.typedef_request(member.ty));
        // The members of an anonymous record are named through its holder.
        let mut holders = core::iter::successors(Some(record), |&id| entries.holder_of_anonymous(id));
        let measured = holders.find_map(|id| self.answers.of_member.get(&(id, member.name.as_str()))).copied();
        Ok(Slot { offset: member.bit_offset / 8, size, natural, measured, request })
    }

    /// The compiler's answer, unless it could not be asked or gave that of a typedef which the record cannot have.
    fn align(&self, id: TypeId, record: &Record, parts: &[(Part<'a>, Slot)]) -> u64 {
        let size = record.size.unwrap_or(0);
        if let Some(&align) = self.answers.of_record.get(&id).filter(|&align| size % align == 0) {
            return align;
        }
        let dividing = |align: u64, number: u64| 1 << (align | number).trailing_zeros();
        let mut align = record.request.unwrap_or(1);
        for (part, slot) in parts {
            let wished = slot.measured.unwrap_or(slot.natural.max(slot.request.unwrap_or(1)));
            align = align.max(dividing(wished, slot.offset));
            if let Part::BitFields(members) = part {
                align = members.iter().map(|member| self.natural(member.ty)).fold(align, u64::max);
            }
        }
        dividing(align, size)
    }

    /// Bit-fields that start a new unit of their type get its alignment. Bytes in the gap would change how floats are passed.
    fn lead_up_to_bit_fields(&self, parts: &mut [(Part<'a>, Slot)], record_align: u64) {
        let mut end = 0;
        for (part, slot) in parts {
            if let (Part::BitFields(members), true) = (part, slot.offset > end) {
                let unit = self.natural(members[0].ty).max(members[0].request.unwrap_or(1)).min(record_align);
                *slot = if end.next_multiple_of(unit) == slot.offset {
                    Slot { measured: Some(unit), request: Some(unit), ..*slot }
                } else {
                    bytes(end, slot.offset + slot.size)
                };
            }
            end = slot.offset + slot.size;
        }
    }

    /// The alignment of the Rust type, which no typedef changes.
    pub(in crate::c::mirror) fn natural(&self, id: TypeId) -> u64 {
        let (c, element) = (self.c, self.c.element(id));
        if let Some(external) = self.externals.held_in(c, id) {
            return self.of_external(external).map_or(1, |(_, align)| align);
        } else if let Some(stand_in) = self.stand_in(element) {
            return self.of_stand_in(stand_in).map_or(1, |(_, align)| align);
        }
        match (c.bare(element), self.of_record.get(&c.bare_id(element))) {
            (_, Some(Ok(layout))) => layout.head.align,
            (Type::Record(_), _) => 1,
            (Type::Atomic(_) | Type::Vector { .. }, _) => c.size(element).unwrap_or(1),
            _ => self.scalar_align(element),
        }
    }

    /// That of an integer, a float or a pointer on this target.
    fn scalar_align(&self, id: TypeId) -> u64 {
        let kind = |id: TypeId| match self.c.bare(id) {
            Type::Base { class: BaseClass::Float, .. } => 1,
            Type::Pointer { .. } => 2,
            _ => 0,
        };
        let size = self.c.size(id).unwrap_or(1).max(1);
        // The most that any host gives it.
        if self.c.is_for_a_peer {
            return size;
        }
        let alike = self.scalars.iter().filter(|scalar| scalar.size == size);
        alike.min_by_key(|scalar| kind(scalar.ty) != kind(id)).map_or(size, |scalar| scalar.align)
    }

    /// The layer by which the compiler was asked about a type, if Rust has nothing with its layout.
    fn stand_in(&self, id: TypeId) -> Option<TypeId> {
        let c = self.c;
        let has_counterpart = match *c.bare(id) {
            Type::Atomic(value) => is_pointer(c, value) || counterpart::atomic_number(c, value).is_some(),
            _ => counterpart::is_native(c, id),
        };
        if has_counterpart { None } else { c.nameable_layer(id) }
    }

    /// The size and the alignment, unless it is incomplete.
    pub(in crate::c::mirror) fn of_external(&self, id: TypeId) -> Option<(u64, u64)> {
        self.answers.of_other.get(&self.externals.get(id)?.named).copied()
    }

    /// The size and the alignment.
    pub(in crate::c::mirror) fn of_stand_in(&self, id: TypeId) -> Result<(u64, u64), Refusal> {
        let measured = self.of_stand_in.get(&self.c.canonical(id)).copied();
        let reason = || Refusal { ty: id, reason: "its size is no multiple of its alignment".into() };
        measured.filter(|&(size, align)| align > 0 && size % align == 0).ok_or_else(reason)
    }
}

/// The types that have to be measured for [`Layouts::of_stand_in`].
pub(super) fn stand_ins(entries: &Entries<'_>) -> Vec<TypeId> {
    let mut stand_ins = vec![];
    for entry in &entries.all {
        if let Entry::StandIn(id) = entry {
            stand_ins.push(*id);
        }
    }
    stand_ins
}

fn is_pointer(c: &Declarations, id: TypeId) -> bool {
    matches!(c.bare(id), Type::Pointer { .. })
}

fn bytes(offset: u64, end: u64) -> Slot {
    Slot { offset, size: end - offset, natural: 1, measured: Some(1), request: None }
}

/// Adds the bytes that no alignment accounts for. `None` if members overlap, as C++ may make them.
fn fill_gaps<'a>(fields: impl Iterator<Item = Field<'a>>, record: &Record, align: u64) -> Option<Vec<Field<'a>>> {
    let (mut filled, mut end, size) = (Vec::<Field<'a>>::new(), 0_u64, record.size?);
    let placed = Placed { ask: Ask { align: 1, need: Need::None }, is_wrapped: false };
    let pad = |filled: &mut Vec<Field<'a>>, start: u64, end: u64| match filled.last_mut() {
        Some(Field { part: Part::BitFields(_), slot, .. }) if !record.is_union => slot.size = end - slot.offset,
        _ => filled.push(Field { part: Part::Padding, slot: bytes(start, end), placed }),
    };
    for field in fields {
        let start = if record.is_union { 0 } else { end };
        if field.slot.offset < start {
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
