//! Which bytes of a value must arrive, and which may be varied.

use std::vec;
use std::vec::Vec;

use crate::TypeLayout;
use crate::layout::describe::{Body, Class, Definition, Form, Kind, Part, Record, padding};

#[derive(Clone, Copy, PartialEq)]
enum Byte {
    Padding,
    /// Another value might be invalid.
    Kept,
    Bool,
    /// It takes any value but zero.
    Free,
}

pub(super) struct Bytes<'a> {
    sample: &'a [u8],
    roles: Vec<Byte>,
}

/// What the types around a part say about it.
#[derive(Clone, Copy)]
enum Within {
    Struct,
    /// Any bytes are valid, and any member may be the one in use.
    Union,
    /// An enum with fields, whose tag names this variant.
    Enum(Option<&'static str>),
}

impl<'a> Bytes<'a> {
    pub(super) fn new(ty: &TypeLayout, sample: &'a [u8]) -> Self {
        let mut bytes = Self { sample, roles: vec![Byte::Padding; sample.len()] };
        bytes.add(ty, 0, Within::Struct);
        bytes
    }

    /// The sample with other numbers in it. Zeros, or two equal fields, would also be found in a wrong register.
    pub(super) fn varied(&self, seed: usize) -> Vec<u8> {
        let (mut value, mut state) = (self.sample.to_vec(), seed as u32);
        for (byte, role) in value.iter_mut().zip(&self.roles) {
            state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            let random = (state >> 24) as u8;
            match role {
                Byte::Kept => {}
                Byte::Bool => *byte = random & 1,
                // Below 0x7f no float is a NaN, which x87 registers would alter.
                Byte::Free | Byte::Padding => *byte = 1 + random % 0x7e,
            }
        }
        value
    }

    /// The offset of the first byte that did not arrive.
    pub(super) fn first_difference(&self, sent: &[u8], received: &[u8]) -> Option<usize> {
        (0..self.roles.len()).find(|&at| self.roles[at] != Byte::Padding && sent[at] != received[at])
    }

    fn add(&mut self, ty: &TypeLayout, offset: usize, within: Within) {
        // A hand-written `LAYOUT` may describe more than there is.
        let Some(value) = self.sample.get(offset..offset + ty.size).filter(|value| !value.is_empty()) else { return };
        let (role, size) = match &ty.kind {
            Kind::Packed(inner) => return self.add(inner, offset, within),
            Kind::Array(element, len) => {
                for index in 0..*len {
                    self.add(element, offset + index * element.size, within);
                }
                return;
            }
            Kind::Defined(Definition { body: Body::Transparent(fields), .. }) => {
                for field in *fields {
                    self.add(field.ty(), offset + field.offset(), within);
                }
                return;
            }
            Kind::Defined(Definition { body: Body::Record(record), part, .. }) => {
                return self.add_record(record, *part, offset, within);
            }
            Kind::Defined(Definition { body: Body::Enum { .. }, .. }) => (Byte::Kept, ty.size - padding(ty)),
            Kind::Scalar { class: Class::Bool, .. } => (Byte::Bool, ty.size),
            Kind::Scalar { word: "char", .. } => (Byte::Kept, ty.size),
            Kind::Pointer { .. } | Kind::FunctionPointer { .. } if value.iter().any(|&byte| byte != 0) => {
                (Byte::Kept, ty.size)
            }
            // It may hold a `bool`, or be a small enum.
            Kind::Foreign { .. } if ty.size == 1 => (Byte::Kept, ty.size),
            Kind::Foreign { .. } => (Byte::Bool, ty.size),
            _ => (Byte::Free, ty.size),
        };
        self.roles[offset..offset + size].fill(if matches!(within, Within::Union) { Byte::Free } else { role });
    }

    fn add_record(&mut self, record: &Record, part: Option<Part>, offset: usize, within: Within) {
        let within = match (within, part, record.flattened) {
            (Within::Union, ..) => within,
            (Within::Enum(variant), Some(Part::Variant(name)), _) if variant != Some(name) => return,
            (_, Some(_), _) => within,
            (_, None, Some(flattened)) => {
                let tag = &flattened()[0];
                self.add(tag.ty(), offset + tag.offset(), within);
                Within::Enum(self.variant(tag.ty(), offset + tag.offset()))
            }
            _ if record.form == Form::Union => Within::Union,
            _ => Within::Struct,
        };
        for field in record.fields {
            self.add(field.ty(), offset + field.offset(), within);
        }
    }

    /// The variant that the sample's tag names. In a `MaybeUninit` it may name none.
    fn variant(&self, tag: &TypeLayout, offset: usize) -> Option<&'static str> {
        let Body::Enum { variants, .. } = tag.definition()?.body else { return None };
        let mut stored = self.sample.get(offset..offset + tag.size)?.to_vec();
        if cfg!(target_endian = "big") {
            stored.reverse();
        }
        Some(variants.iter().find(|variant| variant.value.to_le_bytes().starts_with(&stored))?.name)
    }
}
