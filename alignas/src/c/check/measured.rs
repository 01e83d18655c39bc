//! A type's numbers in C, and the words for how Rust's differ.

use std::format;
use std::string::String;
use std::vec::Vec;

use crate::c::names;
use crate::layout::describe::{Form, Kind};
use crate::{FieldLayout, TypeLayout};

pub(super) struct Measured {
    pub(super) size: u64,
    pub(super) align: u64,
    pub(super) members: Vec<MeasuredMember>,
    /// False if a member is missing or mistyped, which no request can cure.
    pub(super) is_complete: bool,
}

pub(super) struct MeasuredMember {
    pub(super) field: &'static FieldLayout,
    pub(super) offset: u64,
    /// `None` if it is compared in another way.
    pub(super) size: Option<u64>,
    /// With its requests; 1 if the compiler cannot tell.
    pub(super) align: u64,
}

impl Measured {
    pub(super) fn differences(&self, rust: &TypeLayout) -> Vec<String> {
        let mut lines = Vec::new();
        let mut compare = |field: Option<&FieldLayout>, what: &str, in_c: u64, in_rust: usize| {
            if in_c != in_rust as u64 {
                let field = field.map(|field| format!("`{}`: ", field.name())).unwrap_or_default();
                lines.push(format!("{field}{what} {in_c} in C, {in_rust} in Rust"));
            }
        };
        compare(None, "size", self.size, rust.size);
        compare(None, "alignment", self.align, rust.align);
        for &MeasuredMember { field, offset, size, .. } in &self.members {
            compare(Some(field), "offset", offset, field.offset());
            if let Some(size) = size {
                let what = if flexible_element(field).is_some() { "element size" } else { "size" };
                compare(Some(field), what, size, compared_size(field));
            }
        }
        lines
    }
}

/// The type without newtypes, `Packed` and `Aligned`, as C has it. Only a header of ours has a struct for a wrapper.
pub(super) fn unwrapped<'a>(layout: &'a TypeLayout, c_type: &str) -> &'a TypeLayout {
    let layout = layout.through_newtypes();
    match (&layout.kind, layout.record()) {
        (Kind::Packed(value), _) if !is_ours(layout, c_type) => unwrapped(value, c_type),
        (_, Some(record)) if record.form == Form::Wrapper && !is_ours(layout, c_type) => {
            unwrapped(record.fields[0].ty(), c_type)
        }
        _ => layout,
    }
}

fn is_ours(wrapper: &TypeLayout, c_type: &str) -> bool {
    !c_type.is_empty() && c_type.ends_with(&names::as_argument(wrapper))
}

/// The fields that C can see: of an enum, the tag and those of every variant.
pub(super) fn visible_fields(layout: &TypeLayout) -> impl Iterator<Item = &'static FieldLayout> + use<> {
    layout.flattened().unwrap_or(layout.fields()).iter().filter(|field| field.is_member())
}

/// The fields that C should have.
pub(super) fn checked_fields(layout: &TypeLayout) -> impl Iterator<Item = &'static FieldLayout> + use<> {
    visible_fields(layout).filter(|field| field.0.is_checked)
}

/// A flexible array has no size, so its element's stands in.
pub(super) fn flexible_element(field: &FieldLayout) -> Option<&TypeLayout> {
    match field.ty().unpacked().kind {
        Kind::Array(element, 0) => Some(element),
        _ => None,
    }
}

pub(super) fn compared_size(field: &FieldLayout) -> usize {
    flexible_element(field).unwrap_or(field.ty()).size
}
