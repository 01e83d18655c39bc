//! The Rust types for C's where the compiler is a peer's, whose pointers or integers have other widths than ours.

use core::ffi::{c_int, c_long, c_longlong, c_short};
use std::boxed::Box;
use std::env;

use crate::c::abi::rust_type::{RustType, Scalar, Width};
use crate::c::declarations::{Declarations, Type, TypeId};

/// Whether it is an ordinary pointer of a target whose pointers this program cannot hold.
pub(super) fn is_foreign_pointer(c: &Declarations, id: TypeId) -> bool {
    let Type::Pointer { size, .. } = *c.bare(id) else { return false };
    size == c.target.pointer_size && size != size_of::<usize>() as u64
}

/// Whether an integer may stand for this pointer: it is such a one, or another machine's of our width.
pub(super) fn may_be_an_address(c: &Declarations, id: TypeId) -> bool {
    let is_ordinary = matches!(*c.bare(id), Type::Pointer { size, .. } if size == c.target.pointer_size);
    is_foreign_pointer(c, id)
        || (is_ordinary && c.target.architecture_in_rust().is_some_and(|it| it != env::consts::ARCH))
}

/// The integer for a foreign pointer, also in an atomic or an array.
pub(super) fn address(c: &Declarations, id: TypeId) -> Option<RustType> {
    let integer = Scalar::Integer { is_signed: false, width: Width::Bits(8 * c.target.pointer_size) };
    match *c.bare(id) {
        Type::Array { element, len } => Some(RustType::Array(Box::new(address(c, element)?), len.unwrap_or(0))),
        Type::Atomic(value) if is_foreign_pointer(c, value) => Some(RustType::Atomic(integer)),
        _ if is_foreign_pointer(c, id) => Some(RustType::Scalar(integer)),
        _ => None,
    }
}

/// Gives an integer a fixed width if its name, such as `usize` or `c_long`, means another size here than C's.
pub(super) fn with_size(ty: RustType, size: Option<u64>) -> RustType {
    let fixed = |scalar: Scalar| match (scalar, size) {
        (Scalar::Integer { is_signed, width }, Some(size)) if size_here(width) != size => {
            Scalar::Integer { is_signed, width: Width::Bits(8 * size) }
        }
        _ => scalar,
    };
    match ty {
        RustType::Scalar(scalar) => RustType::Scalar(fixed(scalar)),
        RustType::Atomic(scalar) => RustType::Atomic(fixed(scalar)),
        other => other,
    }
}

fn size_here(width: Width) -> u64 {
    let size = match width {
        Width::Bits(bits) => return bits / 8,
        Width::Pointer => size_of::<usize>(),
        Width::Char => 1,
        Width::Short => size_of::<c_short>(),
        Width::Int => size_of::<c_int>(),
        Width::Long => size_of::<c_long>(),
        Width::LongLong => size_of::<c_longlong>(),
    };
    size as u64
}
