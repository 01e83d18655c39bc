//! The parts of a description, which `#[derive(CLayout)]` fills in. Not public API.

#![allow(missing_docs)]

use core::any::type_name;

pub use super::builtin::{Function, spelled};
use super::{CLayout, FieldLayout, TypeLayout};

/// Behind pointers, so that a type can refer to itself.
pub type Lazy = fn() -> &'static TypeLayout;

#[derive(Clone, Copy)]
pub enum Kind {
    Void,
    Scalar {
        c: &'static str,
        /// What stands for it in the C name of a generic instance.
        word: &'static str,
    },
    Atomic(&'static TypeLayout),
    /// `Packed<T>`.
    Packed(&'static TypeLayout),
    Array(&'static TypeLayout, usize),
    Pointer {
        to: Lazy,
        is_const: bool,
    },
    FunctionPointer {
        parameters: &'static [Lazy],
        result: Lazy,
        is_variadic: bool,
    },
    Defined(Definition),
}

/// A type that a header has to define.
#[derive(Clone, Copy)]
pub struct Definition {
    pub rust_name: fn() -> &'static str,
    /// Without the generic arguments.
    pub c_name: &'static str,
    pub arguments: &'static [Argument],
    /// Tells apart types of one name in different blocks of one function.
    pub line: u32,
    pub docs: &'static [&'static str],
    pub request: Request,
    pub body: Body,
}

#[derive(Clone, Copy)]
pub enum Argument {
    Type(Lazy),
    Const(i128),
}

/// The requests on a type or a field, by the form in which C must spell them. Zero means none.
///
/// On AArch64, `repr(align)` is passed by value like a request on the head of a C++ class, and a marker
/// like one on a member.
#[derive(Clone, Copy)]
pub struct Request {
    /// What the user wrote.
    pub text: &'static str,
    /// The part that `repr(align)` carries.
    pub on_head: usize,
    /// The part that markers carry.
    pub on_member: usize,
}

impl Request {
    pub const NONE: Self = Self { text: "", on_head: 0, on_member: 0 };

    pub(crate) const fn strictest(&self) -> Option<usize> {
        let strictest = if self.on_head > self.on_member { self.on_head } else { self.on_member };
        if strictest == 0 { None } else { Some(strictest) }
    }
}

#[derive(Clone, Copy)]
pub enum Body {
    Record(Record),
    Enum {
        /// `None` for `repr(C)`.
        tag: Option<&'static TypeLayout>,
        variants: &'static [Variant],
    },
    Transparent(&'static [FieldLayout]),
    Opaque,
}

#[derive(Clone, Copy)]
pub struct Record {
    pub form: Form,
    /// The `K` of `packed(K)` as the user wrote it, which caps each field's natural alignment.
    pub packing: Option<usize>,
    pub fields: &'static [FieldLayout],
}

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Struct,
    Union,
    /// `Aligned`, a struct that C code usually has no counterpart for.
    Wrapper,
}

impl Form {
    pub(crate) const fn keyword(self) -> &'static str {
        if matches!(self, Self::Union) { "union" } else { "struct" }
    }
}

#[derive(Clone, Copy)]
pub struct Field {
    pub name: &'static str,
    pub c_name: &'static str,
    pub docs: &'static [&'static str],
    pub offset: usize,
    pub request: Request,
    /// False if C has no member by which `Check` could measure it.
    pub is_checked: bool,
    pub ty: TypeLayout,
}

#[derive(Clone, Copy)]
pub struct Variant {
    pub name: &'static str,
    /// `None` if it is to be made from the names of the enum and the variant.
    pub c_name: Option<&'static str>,
    pub docs: &'static [&'static str],
    pub value: i128,
}

/// Describes `T`, whose size and alignment so always come from rustc.
pub const fn layout<T>(kind: Kind) -> TypeLayout {
    TypeLayout { type_name: type_name::<T>, size: size_of::<T>(), align: align_of::<T>(), kind }
}

/// Describes `T` as C sees `Like`.
pub const fn layout_like<T, Like: CLayout>() -> TypeLayout {
    layout::<T>(Like::LAYOUT.kind)
}

pub const fn field(field: Field) -> FieldLayout {
    FieldLayout(field)
}

pub fn lazy<T: PointerTarget>() -> &'static TypeLayout {
    T::POINTEE
}

/// What C can point to: more than it can hold.
#[diagnostic::on_unimplemented(
    message = "C has no name for `{Self}`, so it cannot point to one",
    label = "C cannot share this",
    note = "point to `c_void`, or add `#[derive(CLayout)]` and `#[c_layout(opaque)]` to `{Self}`"
)]
pub trait PointerTarget {
    const POINTEE: &'static TypeLayout;
}

#[diagnostic::do_not_recommend]
impl<T: CLayout> PointerTarget for T {
    const POINTEE: &'static TypeLayout = T::LAYOUT;
}

/// The types for which Rust guarantees that `None` is zero.
#[diagnostic::on_unimplemented(
    message = "`Option<{Self}>` has no defined C layout",
    label = "C cannot share this",
    note = "an `Option` must hold a reference, a `NonNull`, a function pointer or a `NonZero` integer"
)]
pub trait NeverZero {}
