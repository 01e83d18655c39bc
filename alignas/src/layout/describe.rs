//! The parts of a description, which `#[derive(CLayout)]` fills in. Not public API.

#![allow(missing_docs)]

use core::any::type_name;
use core::marker::PhantomData;

pub use super::builders::*;
pub use super::builtin::spelled;
pub use super::computed::*;
pub use super::function::Function;
pub use super::padding::padding;
use super::{CLayout, FieldLayout, TypeLayout};
use crate::Packed;

/// Behind pointers, so that a type can refer to itself.
pub type Lazy = fn() -> &'static TypeLayout;

#[derive(Clone, Copy)]
pub enum Kind {
    Void,
    Scalar {
        c: &'static str,
        /// What stands for it in the C name of a generic instance.
        word: &'static str,
        class: Class,
    },
    /// A SIMD vector, which C has under the name `c`.
    Vector {
        c: &'static str,
        /// With its brackets.
        include: &'static str,
        lane: &'static TypeLayout,
        lanes: usize,
    },
    /// What the user says that C calls it. The derive has made sure that the texts are no more than names.
    Foreign {
        /// Words and stars, then any array lengths.
        c: &'static str,
        /// With its quotes or brackets.
        include: Option<&'static str>,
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
        /// `extern "system"`, which is `__stdcall` on 32-bit Windows.
        is_system: bool,
    },
    Defined(Definition),
}

/// How a scalar's bits are read.
#[derive(Clone, Copy, PartialEq)]
pub enum Class {
    Signed,
    Unsigned,
    Float,
    Bool,
}

/// A type that a header has to define.
#[derive(Clone, Copy)]
pub struct Definition {
    pub rust_name: fn() -> &'static str,
    /// Without the generic arguments.
    pub c_name: &'static str,
    pub arguments: &'static [Argument],
    /// Which part of an enum with fields it is. That ends its C name.
    pub part: Option<Part>,
    /// Tells apart types of one name in different blocks of one function.
    pub line: u32,
    pub docs: &'static [&'static str],
    pub request: Request,
    pub body: Body,
}

#[derive(Clone, Copy)]
pub enum Part {
    Tag,
    /// The union of the variants, in a `repr(C)` enum.
    Payload,
    Variant(&'static str),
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
    /// For an enum with fields: its tag and its variants' fields, each with its offset in the whole and its C path.
    pub flattened: Option<fn() -> &'static [FieldLayout]>,
    /// Whether hidden bytes fill its holes and its tail.
    pub is_zeroed: bool,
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
    /// That of its record.
    pub packing: Option<usize>,
    /// False if C has no member by which `Check` could measure it.
    pub is_checked: bool,
    /// A reference, since rustc searches the type of each expression in a constant for an `UnsafeCell`, which is slow.
    pub ty: &'static TypeLayout,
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

/// Finds the value that C has a name for, whose alignment a `Packed` around it hides.
pub struct Unpacked<T>(PhantomData<T>);

impl<T> Unpacked<Packed<T>> {
    pub const IS_PACKED: bool = true;
    pub const VALUE: TypeLayout = layout::<T>(Kind::Void);
}

pub trait NotPacked {
    const IS_PACKED: bool = false;
    const VALUE: TypeLayout;
}

impl<T> NotPacked for Unpacked<T> {
    const VALUE: TypeLayout = layout::<T>(Kind::Void);
}

pub const fn with_kind(value: TypeLayout, kind: Kind) -> TypeLayout {
    TypeLayout { kind, ..value }
}

/// Describes `T`, which is the value or a `Packed` around it.
pub const fn holding<T>(value: &'static TypeLayout, is_packed: bool) -> TypeLayout {
    if is_packed { layout::<T>(Kind::Packed(value)) } else { *value }
}

pub fn lazy<T: PointerTarget + ?Sized>() -> &'static TypeLayout {
    T::POINTEE
}

/// What C can declare: a [`CLayout`] type, or a struct that ends in a slice.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no defined C layout",
    label = "C cannot share this",
    note = "add `#[derive(CLayout)]` to it, without `#[c_layout(opaque)]`"
)]
pub trait Declarable {
    const DECLARED: &'static TypeLayout;
}

#[diagnostic::do_not_recommend]
impl<T: CLayout> Declarable for T {
    // A hand-written `LAYOUT` may have another type's numbers.
    const DECLARED: &'static TypeLayout = &layout_like::<T, T>();
}

/// Nothing implements it. An opaque type's `CLayout` asks for it, to word the error. Were the type `Self`, rustc
/// would prefer the words of `CLayout`.
#[diagnostic::on_unimplemented(
    message = "`{T}` is opaque, so C cannot hold it by value",
    label = "C does not know its size",
    note = "point to it, or remove its `#[c_layout(opaque)]`"
)]
pub trait NotOpaque<T> {}

/// What C can point to: more than it can hold. It holds only for sized types, so that the pointers are thin.
#[diagnostic::on_unimplemented(
    message = "C has no name for `{Self}`, so it cannot point to one",
    label = "C cannot share this",
    note = "point to `c_void`, or add `#[derive(CLayout)]` and `#[c_layout(opaque)]` to `{Self}`",
    note = "if it ends in a slice, its pointer holds a length that C's does not: end it in `[T; 0]` instead"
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
