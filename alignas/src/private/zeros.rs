//! The pieces of `#[derive(ZeroDefault)]`.

use core::cell::{Cell, UnsafeCell};
use core::marker::{PhantomData, PhantomPinned};
use core::mem::{ManuallyDrop, MaybeUninit};
use core::num::Wrapping;
use core::ptr::NonNull;

use super::{AlignOf, Padding, UseInitMacro};
use crate::{Align, Aligned, Packed, ValidAlign};

/// # Safety
///
/// Bytes that are all zero must be a value of the type, and one that safe code may have.
#[diagnostic::on_unimplemented(
    message = "`ZeroDefault` cannot tell that zeros are a `{Self}`",
    note = "derive `ZeroDefault` for that type too, or derive `Default` instead"
)]
pub unsafe trait AllZeros: Sized {
    /// Never called. The derive puts there what has to compile.
    fn prove(_: &Self) {}
}

pub fn require_zeros<T: AllZeros>(_field: *const T) {}

#[inline]
pub const fn zeros<T: AllZeros>() -> T {
    // SAFETY: The trait promises just that.
    unsafe { core::mem::zeroed() }
}

/// Each use gives the proof.
macro_rules! all_zeros {
    ($([$($params:tt)*] $ty:ty $(where $bounded:ty: $bound:ident)?;)*) => {$(
        #[diagnostic::do_not_recommend]
        // SAFETY: See the macro's use.
        unsafe impl<$($params)*> AllZeros for $ty $(where $bounded: $bound)? {}
    )*};
    ($($ty:ty),*) => {
        all_zeros!($([] $ty;)*);
    };
}

// SAFETY: Zeros are the number zero, `false` or `'\0'`.
all_zeros!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, f32, f64, bool, char);

// SAFETY: These have no bytes or take any, and have no invariant.
all_zeros! {
    [] ();
    [] PhantomPinned;
    [T: ?Sized] PhantomData<T>;
    [T] MaybeUninit<T>;
    [T] AlignOf<T>;
    [const N: usize] Align<N> where Align<N>: ValidAlign;
    [const LEN: usize] Padding<LEN>;
}

// SAFETY: Zeros are a thin null pointer, or the `None` that `core::option` guarantees.
all_zeros! {
    [T] *const T;
    [T] *mut T;
    [T] Option<NonNull<T>>;
    [T] Option<&T>;
    [T] Option<&mut T>;
}

// SAFETY: These are nothing but their `T`s and perhaps padding, and anyone can make them from those.
all_zeros! {
    [T: AllZeros, const LEN: usize] [T; LEN];
    [T: AllZeros, const N: usize] Aligned<T, N> where Align<N>: ValidAlign;
    [T: AllZeros] Packed<T>;
    [T: AllZeros] Cell<T>;
    [T: AllZeros] UnsafeCell<T>;
    [T: AllZeros] ManuallyDrop<T>;
    [T: AllZeros] Wrapping<T>;
    [T: AllZeros] UseInitMacro<T>;
}

macro_rules! atomics {
    ($($width:literal: $($name:ident)*;)*) => {$(
        // SAFETY: An atomic has the valid bytes of its value.
        #[cfg(target_has_atomic = $width)]
        all_zeros!($(core::sync::atomic::$name),*);
    )*};
}

atomics! {
    "8": AtomicBool AtomicU8 AtomicI8;
    "16": AtomicU16 AtomicI16;
    "32": AtomicU32 AtomicI32;
    "64": AtomicU64 AtomicI64;
    "ptr": AtomicUsize AtomicIsize;
}

// SAFETY: It has the valid bytes of a thin pointer.
#[cfg(target_has_atomic = "ptr")]
all_zeros!([T] core::sync::atomic::AtomicPtr<T>;);

macro_rules! callbacks {
    (@fixed $($parameter:ident)*) => {
        // SAFETY: `core::option` guarantees that zeros are `None`.
        all_zeros! {
            [$($parameter,)* R] Option<extern "C" fn($($parameter),*) -> R>;
            [$($parameter,)* R] Option<unsafe extern "C" fn($($parameter),*) -> R>;
            [$($parameter,)* R] Option<extern "system" fn($($parameter),*) -> R>;
            [$($parameter,)* R] Option<unsafe extern "system" fn($($parameter),*) -> R>;
        }
    };
    () => {
        callbacks!(@fixed);
    };
    ($first:ident $($rest:ident)*) => {
        callbacks!(@fixed $first $($rest)*);
        // SAFETY: As for the others.
        all_zeros!([$first, $($rest,)* R] Option<unsafe extern "C" fn($first, $($rest,)* ...) -> R>;);
        callbacks!($($rest)*);
    };
}

callbacks!(A B C D E F G H I J K L);
