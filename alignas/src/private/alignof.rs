//! Alignments of types that `align_of` refuses, or must not answer unchecked.
//!
//! Stable Rust's one specialization for constants does the choosing: an inherent const, where its
//! impl applies, outranks a trait's.

use core::marker::PhantomData;

use crate::{Align, Aligned, ValidAlign};

/// The language decides the alignment.
pub struct Builtin;
/// `#[alignas]` wrote the impl, and put the checks for each instance in it.
pub struct Own;

#[diagnostic::on_unimplemented(
    message = "the alignment of `{Self}` is not known at compile time",
    label = "expected a sized type, a slice or `str`",
    note = "use `core::mem::align_of_val` on a value"
)]
pub trait StaticAlign<Source> {
    const ALIGN: usize;
}

#[diagnostic::do_not_recommend]
impl<T> StaticAlign<Builtin> for T {
    const ALIGN: usize = align_of::<T>();
}

#[diagnostic::do_not_recommend]
impl<T> StaticAlign<Builtin> for [T] {
    const ALIGN: usize = align_of::<T>();
}

#[diagnostic::do_not_recommend]
impl StaticAlign<Builtin> for str {
    const ALIGN: usize = 1;
}

#[diagnostic::do_not_recommend]
impl<T, const N: usize> StaticAlign<Builtin> for Aligned<[T], N>
where
    Align<N>: ValidAlign,
{
    const ALIGN: usize = align_of::<Aligned<T, N>>();
}

pub struct Probe<T: ?Sized>(PhantomData<T>);

impl<T: ?Sized + StaticAlign<Own>> Probe<T> {
    /// Runs the checks here, where rustc's notes on a failure lead back to the user's line.
    pub const SOURCE: Own = {
        let _check = T::ALIGN;
        Own
    };
    pub const AS_ANNOTATED: usize = T::ALIGN;
}

impl<T: ?Sized + StaticAlign<Builtin>> Probe<T> {
    pub const AS_BUILTIN: usize = T::ALIGN;
}

pub trait Fallback {
    const SOURCE: Builtin = Builtin;
    const AS_ANNOTATED: usize = 0;
    const AS_BUILTIN: usize = 0;
}

impl<T: ?Sized> Fallback for Probe<T> {}

pub const fn alignof<T: ?Sized + StaticAlign<Source>, Source>(source: Source) -> usize {
    core::mem::forget(source);
    T::ALIGN
}

/// The alignment of a struct's last field, or `None` if only a value can tell.
#[doc(hidden)]
#[macro_export]
macro_rules! __known_align {
    ($ty:ty) => {{
        use $crate::__private::Fallback as _;
        // Each is the alignment or 0.
        match <$crate::__private::Probe<$ty>>::AS_ANNOTATED | <$crate::__private::Probe<$ty>>::AS_BUILTIN {
            0 => ::core::option::Option::None,
            __align => ::core::option::Option::Some(__align),
        }
    }};
}

/// The same, or 1.
#[doc(hidden)]
#[macro_export]
macro_rules! __tail_align {
    ($ty:ty) => {
        match $crate::__known_align!($ty) {
            ::core::option::Option::Some(__align) => __align,
            ::core::option::Option::None => 1,
        }
    };
}
