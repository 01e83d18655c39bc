//! Where an argument lies on 32-bit ARM, whose stack has registers for its first four words.
//!
//! C gives a record an even word if one of its members is aligned to 8, and ignores a request on the record itself.

use object::Architecture;

use super::passing::{Passage, Position, has_bit_field_of};
use super::shape::Shape;
use crate::TypeLayout;
use crate::c::declarations::{Declarations, Measurements, Member};
use crate::c::names;
use crate::layout::describe::{self, Form, Kind};

/// The alignment that takes an even word.
pub(in crate::c) const EVEN: u64 = 8;

/// Whether this rustc also gives an even word for `repr(align)`, as those before 1.100 do.
pub(in crate::c) const COUNTS_REPR_ALIGN: bool = cfg!(arm_counts_repr_align);

/// Whether one of the fields is aligned to 8.
pub(in crate::c) fn has_even_field(rust: &TypeLayout) -> bool {
    rust.strictest_member() as u64 >= EVEN
}

/// Whether a record and its Rust type may start in different words. The answers must have its members.
pub(in crate::c) fn may_be_misplaced(
    c: &Declarations,
    answers: &Measurements<'_>,
    Passage { ty, position }: Passage,
    is_even_in_rust: bool,
) -> bool {
    let Some(record) = c.record(ty).filter(|_| c.target.architecture == Architecture::Arm) else { return false };
    let align =
        |member: &Member| answers.of_member.get(&(c.bare_id(ty), member.name.as_str())).copied().or(member.request);
    let is_even_in_c = record.members.iter().any(|member| align(member) >= Some(EVEN));
    // No question reaches an anonymous member.
    let has_anonymous = record.members.iter().any(|member| member.name.is_empty());
    let is_in_doubt = (has_anonymous && is_even_in_rust) || has_bit_field_of(c, ty, EVEN);
    match (position, Shape::of_c(c, ty).homogeneous()) {
        (Position::Result | Position::First, _) => false,
        _ if !is_even_in_c && is_in_doubt => true,
        // Once their registers are used up, rustc aligns them as it would the bare floats.
        (Position::Later, Some((_, size))) if c.has_arm_float_registers => is_even_in_c != (size >= EVEN),
        _ => is_even_in_c != is_even_in_rust,
    }
}

/// Whether it is just up to four `f32`s, which go in float registers where there are any.
pub(in crate::c) fn is_floats(rust: &TypeLayout) -> bool {
    let rust = rust.through_newtypes();
    match (&rust.kind, rust.record()) {
        _ if rust.size > 16 => false,
        (Kind::Scalar { class, .. }, _) => *class == describe::Class::Float && rust.size == 4,
        // Nothing else is known of it.
        (Kind::Foreign { c, .. }, _) => !c.contains('*') && names::words(c).any(|word| word == "float"),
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
