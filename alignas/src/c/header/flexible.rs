//! Structs that end in a flexible array, which C cannot embed.

use super::definitions::unsupported;
use crate::TypeLayout;
use crate::c::Error;
use crate::layout::describe::{Form, Kind};

/// Whether it is a struct that ends in `[T; 0]` after some other member.
pub(super) fn has_flexible_member(ty: &TypeLayout) -> bool {
    let record = ty.through_newtypes().record().filter(|record| record.form == Form::Struct);
    let mut members = record.iter().flat_map(|record| record.fields).filter(|field| field.is_member());
    members.next().is_some()
        && members.next_back().is_some_and(|last| matches!(last.ty().unpacked().kind, Kind::Array(_, 0)))
}

pub(super) fn reject_flexible(ty: &TypeLayout) -> Result<(), Error> {
    if has_flexible_member(ty) {
        return Err(unsupported("C cannot embed a struct that ends in a flexible array; point to it"));
    }
    Ok(())
}
