//! Members that are less aligned than their types, which standard C cannot declare.
//!
//! GCC and clang get an attribute on each such member, because their `#pragma pack` would cap requests too. MSVC has
//! only the pragma. There a member must get no explicit alignment that Rust does not request, since an outer packed
//! struct would keep it.

use std::format;
use std::string::String;

use super::definitions::{Definitions, Need};
use super::flexible::reject_flexible;
use crate::c::{Error, names};
use crate::layout::describe::{self, Body, Definition, Form, Kind, Record, Request};
use crate::{FieldLayout, TypeLayout};

/// The most that `#pragma pack` takes. Only a request or a vector is stricter, and MSVC packs neither.
const MAX_PRAGMA: usize = 16;

/// What is left of a member's type without `Packed` and arrays.
pub(super) fn innermost(ty: &TypeLayout) -> &TypeLayout {
    match ty.kind {
        Kind::Packed(inner) | Kind::Array(inner, _) => innermost(inner),
        _ => ty,
    }
}

/// The alignment that C gives the member if nothing is said.
fn align_in_c(field: &FieldLayout) -> usize {
    innermost(field.ty()).align.max(field.ty().align)
}

/// How MSVC packs one record.
pub(super) struct Pragma {
    pub(super) packing: Option<usize>,
    /// Whether it packs more than Rust does, so that each member has to ask for its alignment.
    packs_too_much: bool,
}

impl Pragma {
    pub(super) fn new(record: &Record, members: &[&FieldLayout], is_flexible: bool) -> Self {
        // A flexible array cannot stand in a union of its own. But nor can its struct stand in a packed one.
        if is_flexible && members.last().is_some_and(|last| last.ty().align < align_in_c(last)) {
            return Self { packing: Some(1), packs_too_much: true };
        }
        let has_effect = |&cap: &usize| cap <= MAX_PRAGMA && members.iter().any(|field| align_in_c(field) > cap);
        Self { packing: record.packing.filter(has_effect), packs_too_much: false }
    }
}

impl Definitions<'_> {
    /// The declaration with what gives the member its alignment, and its semicolon. A `request` of 0 is none.
    pub(super) fn aligned_member(
        &mut self,
        field: &FieldLayout,
        declaration: &str,
        request: usize,
        pragma: &Pragma,
    ) -> String {
        let (guard, in_c, align) = (self.guard, align_in_c(field), field.natural_align().max(request));
        let is_requested = request == align || (pragma.packs_too_much && align > 1);
        if align >= in_c {
            return if is_requested { format!("alignas({align}) {declaration};") } else { format!("{declaration};") };
        }
        self.needs.packing = true;
        let lowered =
            format!("{guard}_{}({align}) {declaration};", if is_requested { "PACKED_ALIGNAS" } else { "PACKED" });
        if pragma.packing.is_some_and(|cap| cap <= align) { lowered } else { format!("{guard}_PACK_ALONE({lowered})") }
    }

    /// Declares a member, in which `Packed<T>` is a plain `T`.
    pub(super) fn declare_unpacked(&mut self, ty: &'static TypeLayout, declarator: &str) -> Result<String, Error> {
        match ty.unpacked().kind {
            Kind::Array(element, len @ 1..) => self.declare_unpacked_array(element, &format!("{declarator}[{len}]")),
            _ => {
                reject_flexible(ty.unpacked())?;
                self.declare(ty.unpacked(), declarator, Need::Size)
            }
        }
    }

    pub(super) fn declare_unpacked_array(
        &mut self,
        element: &'static TypeLayout,
        declarator: &str,
    ) -> Result<String, Error> {
        match element.unpacked().kind {
            Kind::Array(..) => self.declare_unpacked(element, declarator),
            _ => self.declare_array(element.unpacked(), "", declarator),
        }
    }

    /// Anywhere but in a member, `Packed<T>` is a struct with one.
    pub(super) fn refer_to_packed(&mut self, ty: &'static TypeLayout, need: Need) -> Result<String, Error> {
        let definition = Definition {
            rust_name: || "alignas::Packed",
            c_name: "Packed",
            arguments: &[],
            part: None,
            line: 0,
            docs: &[],
            request: Request::NONE,
            body: Body::Record(Record {
                form: Form::Wrapper,
                packing: Some(1),
                fields: &[],
                flattened: None,
                is_zeroed: false,
            }),
        };
        self.refer_to(ty, &definition, names::as_argument(ty), need)
    }
}

/// The one field of the struct for `Packed<T>`.
pub(super) fn wrapped_field(ty: &'static TypeLayout) -> Option<FieldLayout> {
    matches!(ty.kind, Kind::Packed(_)).then(|| describe::member("value", "value", ty))
}
