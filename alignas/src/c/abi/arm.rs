//! Where an argument lies on 32-bit ARM, whose stack has registers for its first four words.
//!
//! C gives a record an even word if one of its members is aligned to 8, and ignores a request on the record itself.

use super::shape::{Class, Shape};
use crate::TypeLayout;
use crate::c::declarations::{Declarations, Measurements, TypeId};
use crate::layout::describe::{self, Form, Kind};

/// The alignment that takes an even word.
pub(in crate::c) const EVEN: u64 = 8;

/// Whether this rustc also gives an even word for `repr(align)`, as those before 1.100 do.
pub(in crate::c) const COUNTS_REPR_ALIGN: bool = cfg!(arm_counts_repr_align);

/// Whether one of the fields is aligned to 8.
pub(in crate::c) fn has_even_field(rust: &TypeLayout) -> bool {
    rust.strictest_member() as u64 >= EVEN
}

/// The same in C. The record's members must be among the answers.
pub(super) fn has_even_member(c: &Declarations, answers: &Measurements<'_>, id: TypeId) -> bool {
    let members = c.record(id).map_or(&[][..], |record| &record.members);
    members.iter().any(|member| {
        let measured = answers.of_member.get(&(c.bare_id(id), member.name.as_str())).copied();
        measured.or(member.request) >= Some(EVEN)
    })
}

/// Whether C passes it as two or four floats. Once their registers are used up, rustc never gives those an even word.
pub(super) fn is_floats_in_c(c: &Declarations, id: TypeId) -> bool {
    Shape::of_c(c, id).homogeneous() == Some((Class::Float, 4))
}

/// The same for a Rust type.
pub(in crate::c) fn is_floats(rust: &TypeLayout) -> bool {
    let rust = rust.through_newtypes();
    match (&rust.kind, rust.record()) {
        _ if rust.size > 16 => false,
        (Kind::Scalar { class, .. }, _) => *class == describe::Class::Float && rust.size == 4,
        (Kind::Array(inner, _) | Kind::Packed(inner), _) => is_floats(inner),
        (_, Some(record)) => {
            let fields = record.fields.iter().map(|field| field.ty()).filter(|ty| ty.size > 0);
            let sizes = fields.clone().map(|ty| ty.size);
            let filled = if record.form == Form::Union { sizes.max().unwrap_or(0) } else { sizes.sum() };
            filled == rust.size && fields.into_iter().all(is_floats)
        }
        _ => false,
    }
}
