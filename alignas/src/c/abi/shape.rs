//! What a calling convention sees of a value: its numbers, and where they lie.

use core::ops::Range;
use std::collections::{BTreeSet, HashSet};
use std::vec;
use std::vec::Vec;

use crate::c::declarations::{BaseClass, Declarations, Type, TypeId};
use crate::layout::describe::{self, Body, Form, Kind};
use crate::{FieldLayout, TypeLayout};

/// Anything larger goes through memory on every target, whatever it holds.
const MAX_IN_REGISTERS: u64 = 64;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Class {
    Integer,
    Float,
    Vector,
    /// `long double` and other floats that Rust lacks.
    OtherFloat,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Leaf {
    pub(super) offset: u64,
    pub(super) size: u64,
    pub(super) class: Class,
}

/// A value that is too large for registers has only its size.
#[derive(Clone, Default)]
pub(in crate::c) struct Shape {
    pub(super) size: u64,
    pub(super) leaves: BTreeSet<Leaf>,
    pub(super) is_record: bool,
    pub(super) has_union: bool,
    pub(super) is_misaligned: bool,
    /// The rest is only ever true of C.
    pub(super) quirks: Quirks,
}

/// What compilers treat in different ways.
#[derive(Clone, Copy, Default)]
pub(super) struct Quirks {
    /// An unnamed bit-field or an empty array, which may count as an integer.
    pub(super) may_hide_an_integer: bool,
    pub(super) has_flexible_array: bool,
    pub(super) has_atomic: bool,
    /// An empty array or a union's bit-field, whose type GCC finds misaligned although it has no such value.
    pub(super) may_be_misaligned: bool,
    /// Of records. GCC looks only at the first element's alignment.
    pub(super) has_repeated_record: bool,
}

/// A type and every type that it holds, each with its offset. It is empty for a value that is too large for registers.
pub(in crate::c) fn parts(c: &Declarations, id: TypeId) -> Vec<(TypeId, u64)> {
    let (mut parts, mut seen, mut pending) = (Vec::new(), HashSet::new(), vec![(id, 0)]);
    if c.size(id).is_none_or(|size| size > MAX_IN_REGISTERS) {
        return parts;
    }
    while let Some((id, offset)) = pending.pop() {
        let id = c.bare_id(id);
        if !seen.insert((id, offset)) {
            continue;
        }
        parts.push((id, offset));
        match c.types[id] {
            Type::Atomic(value) => pending.push((value, offset)),
            Type::Array { element, len } => {
                let step = c.size(element).unwrap_or(0);
                let count = len.unwrap_or(0).min(if step == 0 { 1 } else { MAX_IN_REGISTERS });
                pending.extend((0..count).map(|index| (element, offset + index * step)));
            }
            Type::Record(ref record) => {
                let whole = record.members.iter().filter(|member| member.width.is_none());
                pending.extend(whole.map(|member| (member.ty, offset + member.bit_offset / 8)));
            }
            _ => {}
        }
    }
    parts
}

impl Shape {
    pub(in crate::c) fn of_c(c: &Declarations, id: TypeId) -> Self {
        let mut shape = Self { size: c.size(id).unwrap_or(0), is_record: c.record(id).is_some(), ..Self::default() };
        shape.add_c(c, id, 0, Class::OtherFloat);
        shape
    }

    /// `other_float` is what stands for a float that Rust lacks.
    fn add_c(&mut self, c: &Declarations, id: TypeId, start: u64, other_float: Class) {
        for (id, offset) in parts(c, id) {
            let (offset, size) = (start + offset, c.size(id).unwrap_or(0));
            let float = |size: u64| if size == 4 || size == 8 { Class::Float } else { other_float };
            match c.types[id] {
                Type::Base { class: BaseClass::Float, .. } => self.add(offset, size, float(size)),
                Type::Base { class: BaseClass::Complex, .. } => {
                    self.add(offset, size / 2, float(size / 2));
                    self.add(offset + size / 2, size / 2, float(size / 2));
                }
                Type::Vector { .. } => self.add(offset, size, Class::Vector),
                Type::Atomic(_) => self.quirks.has_atomic = true,
                Type::Array { element, len } => {
                    self.quirks.has_flexible_array |= len.is_none();
                    self.quirks.may_hide_an_integer |= len.unwrap_or(0) == 0;
                    self.quirks.may_be_misaligned |= size == 0 && is_off_its_size(c, c.element(element), offset);
                    self.quirks.has_repeated_record |= len > Some(1) && c.record(c.element(element)).is_some();
                }
                Type::Record(ref record) => {
                    self.has_union |= record.is_union;
                    self.quirks.may_hide_an_integer |= record.may_have_unnamed_bit_fields;
                    for member in record.members.iter().filter(|member| member.width.is_some()) {
                        self.quirks.may_be_misaligned |= record.is_union && is_off_its_size(c, member.ty, offset);
                        let bits = c.bits(member, 8 * offset + member.bit_offset);
                        let (offset, end) = (bits.start / 8, bits.end.div_ceil(8));
                        self.leaves.insert(Leaf { offset, size: end - offset, class: Class::Integer });
                    }
                }
                _ => self.add(offset, size, Class::Integer),
            }
        }
    }

    /// `foreign` finds the C type that a `c_type` names. The field is taken to imitate it as far as Rust can.
    pub(in crate::c) fn of_rust(ty: &TypeLayout, c: &Declarations, foreign: &dyn Fn(&str) -> TypeId) -> Self {
        let mut shape = Self { size: ty.size as u64, is_record: true, ..Self::default() };
        let mut pending: Vec<(&TypeLayout, u64)> = if shape.size > MAX_IN_REGISTERS { vec![] } else { vec![(ty, 0)] };
        let mut seen = HashSet::new();
        while let Some((ty, offset)) = pending.pop() {
            let (ty, size) = (ty.through_newtypes(), ty.size as u64);
            if size == 0 || !seen.insert((core::ptr::from_ref(ty), offset)) {
                continue;
            }
            shape.require_alignment(offset, ty.align as u64);
            match ty.kind {
                Kind::Scalar { class: describe::Class::Float, .. } => shape.add(offset, size, Class::Float),
                Kind::Vector { .. } => shape.add(offset, size, Class::Vector),
                Kind::Foreign { c: name, .. } => shape.add_c(c, foreign(name), offset, Class::Integer),
                Kind::Packed(value) => pending.push((value, offset)),
                Kind::Array(element, len) => {
                    pending.extend((0..len).map(|index| (element, offset + (index * element.size) as u64)));
                }
                Kind::Defined(describe::Definition { body: Body::Record(record), .. }) => {
                    shape.has_union |= record.form == Form::Union;
                    pending.extend(record.fields.iter().map(|field| (field.ty(), offset + field.offset() as u64)));
                    let covers = |field: &FieldLayout, byte: usize| {
                        (field.offset()..field.offset() + field.ty().size).contains(&byte)
                    };
                    for byte in (0..ty.size).filter(|_| record.is_zeroed) {
                        if !record.fields.iter().any(|field| covers(field, byte)) {
                            shape.add(offset + byte as u64, 1, Class::Integer);
                        }
                    }
                }
                _ => shape.add(offset, size, Class::Integer),
            }
        }
        shape.quirks = Quirks::default();
        shape
    }

    /// Whether bytes in its holes could change its registers: beside floats, or in a word that has nothing else.
    pub(in crate::c) fn is_changed_by_bytes(&self) -> bool {
        let end = self.leaves.iter().map(|leaf| leaf.offset + leaf.size).max();
        !self.has_only_integers() || end.is_some_and(|end| end + 8 <= self.size)
    }

    pub(in crate::c) fn has_only_integers(&self) -> bool {
        self.leaves.iter().all(|leaf| leaf.class == Class::Integer)
    }

    /// That of a Rust type with C's members, to which the caller adds its bytes.
    pub(in crate::c) fn imitated(&self) -> Self {
        Self { quirks: Quirks::default(), ..self.clone() }
    }

    pub(in crate::c) fn add_bytes(&mut self, bytes: Range<u64>) {
        bytes.for_each(|offset| self.add(offset, 1, Class::Integer));
    }

    /// rustc looks at the alignment of every part, and not only at that of numbers.
    pub(in crate::c) fn require_alignment(&mut self, offset: u64, align: u64) {
        self.is_misaligned |= offset % align.max(1) != 0;
    }

    /// The kind of the floats or vectors, if up to four of one kind fill the value.
    pub(super) fn homogeneous(&self) -> Option<(Class, u64)> {
        let &Leaf { class, size, .. } = self.leaves.first()?;
        let count = self.leaves.len() as u64;
        let are_alike = self.leaves.iter().all(|leaf| (leaf.class, leaf.size) == (class, size));
        (class != Class::Integer && are_alike && count <= 4 && count * size == self.size).then_some((class, size))
    }

    fn add(&mut self, offset: u64, size: u64, class: Class) {
        self.require_alignment(offset, if size.is_power_of_two() { size } else { 1 });
        self.leaves.insert(Leaf { offset, size, class });
    }
}

/// Whether the type could be stricter than its offset.
fn is_off_its_size(c: &Declarations, id: TypeId, offset: u64) -> bool {
    offset.trailing_zeros() < c.size(id).unwrap_or(1).trailing_zeros().min(3)
}
