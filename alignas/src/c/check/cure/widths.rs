//! Finds the fields whose width follows the target, where only sizes are known and the compiler is a peer's.

use std::boxed::Box;
use std::format;
use std::string::String;
use std::vec::Vec;

use crate::TypeLayout;
use crate::c::abi::rust_type::{RustType, Scalar, Style, Width};
use crate::c::check::measured::{Measured, compared_size};
use crate::layout::describe::{Class, Kind};

/// Sizes in C.
pub(in crate::c::check) struct Widths {
    pub(in crate::c::check) pointer: u64,
    pub(in crate::c::check) long: u64,
}

impl Widths {
    /// An edit for each field that a fixed width would give the size of its member.
    pub(in crate::c::check) fn edits(&self, c: &Measured) -> Vec<String> {
        let mut edits = Vec::new();
        for member in &c.members {
            let Some((fixed, here, there)) = self.fixed(member.field.ty()) else { continue };
            let count = compared_size(member.field) as u64 / here;
            if here != there && member.size == Some(count * there) {
                edits.push(format!("give `{}` the type `{}`", member.field.name(), fixed.spelled(Style::Short)));
            }
        }
        edits
    }

    /// The type with C's width, and the size of one of its integers or pointers here and in C.
    fn fixed(&self, ty: &TypeLayout) -> Option<(RustType, u64, u64)> {
        let ty = ty.through_newtypes();
        let (is_signed, size) = match ty.kind {
            Kind::Pointer { .. } | Kind::FunctionPointer { .. } => (false, self.pointer),
            Kind::Scalar { c: "size_t" | "ptrdiff_t", class, .. } => (class == Class::Signed, self.pointer),
            Kind::Scalar { c: "long" | "unsigned long", class, .. } => (class == Class::Signed, self.long),
            Kind::Array(element, len) => {
                let (element, here, there) = self.fixed(element)?;
                return Some((RustType::Array(Box::new(element), len as u64), here, there));
            }
            Kind::Packed(value) => {
                let (value, here, there) = self.fixed(value)?;
                return Some((RustType::Packed(Box::new(value)), here, there));
            }
            Kind::Atomic(value) => {
                let (RustType::Scalar(value), here, there) = self.fixed(value)? else { return None };
                return Some((RustType::Atomic(value), here, there));
            }
            _ => return None,
        };
        Some((RustType::Scalar(Scalar::Integer { is_signed, width: Width::Bits(8 * size) }), ty.size as u64, size))
    }
}
