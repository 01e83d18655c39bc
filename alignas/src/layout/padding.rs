//! Counts the bytes that no field covers.

use super::describe::{Body, Definition, Form, Kind, Record};
use super::{FieldLayout, TypeLayout};

/// Nested types included. Hidden bytes count as a field.
#[track_caller]
pub const fn padding(ty: &TypeLayout) -> usize {
    match &ty.kind {
        Kind::Array(element, len @ 1..) => *len * padding(element),
        Kind::Packed(value) => padding(value),
        Kind::Foreign { .. } => {
            panic!("the padding of a `c_type` cannot be seen: describe its fields, or assert only the size")
        }
        Kind::Defined(Definition { body: Body::Enum { tag: Some(tag), .. }, .. }) => ty.size - tag.size,
        Kind::Defined(Definition { body: Body::Enum { .. }, .. }) => ty.size - ty.tag_size(),
        Kind::Defined(Definition { body: Body::Record(Record { form: Form::Union, fields, .. }), .. }) => {
            of_union(ty, fields)
        }
        Kind::Defined(Definition { body: Body::Record(Record { fields, .. }) | Body::Transparent(fields), .. }) => {
            let (mut nested, mut own, mut rest) = (0, ty.size, *fields);
            while let [field, others @ ..] = rest {
                (nested, own, rest) = (nested + padding(field.ty()), own - field.ty().size, others);
            }
            if ty.has_zeroed_padding() { nested } else { nested + own }
        }
        _ => 0,
    }
}

#[track_caller]
const fn of_union(ty: &TypeLayout, mut fields: &[FieldLayout]) -> usize {
    // Only the bytes between the largest solid field and the largest field need a look.
    let (mut byte, mut end) = (0, 0);
    while let [field, rest @ ..] = fields {
        let size = field.ty().size;
        if size > byte && padding(field.ty()) == 0 {
            byte = size;
        }
        (end, fields) = (if size > end { size } else { end }, rest);
    }
    let mut uncovered = ty.size - end;
    while byte < end {
        uncovered += !covers(ty, byte) as usize;
        byte += 1;
    }
    uncovered
}

const fn covers(ty: &TypeLayout, byte: usize) -> bool {
    match &ty.kind {
        Kind::Array(element, _) => covers(element, byte % element.size),
        Kind::Packed(value) => covers(value, byte),
        Kind::Defined(Definition { body: Body::Enum { .. }, .. }) => byte < ty.size - padding(ty),
        Kind::Defined(Definition { body: Body::Record(Record { fields, .. }) | Body::Transparent(fields), .. }) => {
            let (mut is_in_a_field, mut rest) = (false, *fields);
            while let [field, others @ ..] = rest {
                if field.offset() <= byte && byte < field.offset() + field.ty().size {
                    if covers(field.ty(), byte - field.offset()) {
                        return true;
                    }
                    is_in_a_field = true;
                }
                rest = others;
            }
            ty.has_zeroed_padding() && !is_in_a_field
        }
        _ => true,
    }
}

impl TypeLayout {
    pub(crate) const fn has_zeroed_padding(&self) -> bool {
        matches!(self.record(), Some(Record { is_zeroed: true, .. }))
    }

    /// That of a `repr(C)` enum: an `int`, unless the target has short enums or the values need more.
    const fn tag_size(&self) -> usize {
        let Some(Definition { body: Body::Enum { variants, .. }, .. }) = self.definition() else { return self.size };
        let (mut size, mut rest) = (size_of::<crate::__private::CTag>(), *variants);
        while let [variant, others @ ..] = rest {
            while size < self.size && !matches!(variant.value >> (8 * size), 0 | -1) {
                size *= 2;
            }
            rest = others;
        }
        if self.request().is_some() { size } else { self.size }
    }
}
