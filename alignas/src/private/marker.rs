//! The hidden fields that carry alignments.

use core::panic::{RefUnwindSafe, UnwindSafe};

use crate::{Align, ValidAlign};

pub trait Marker {
    const NEW: Self;
}

impl<const N: usize> Marker for Align<N>
where
    Self: ValidAlign,
{
    const NEW: Self = Self::new();
}

/// A tuple struct's marker, which has no field name to tell the cure.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(
    feature = "zerocopy",
    derive(zerocopy::FromBytes, zerocopy::Immutable, zerocopy::IntoBytes, zerocopy::KnownLayout)
)]
#[repr(transparent)]
pub struct UseInitMacro<M>(M);

impl<M: Marker> Marker for UseInitMacro<M> {
    const NEW: Self = Self(M::NEW);
}

/// Zero-sized, and aligned like `T`. It holds no `T`, so it asks as little of `T` as Rust allows.
#[derive(PartialEq)] // Only a derived one lets a constant be a pattern.
#[cfg_attr(
    feature = "zerocopy",
    derive(zerocopy::FromBytes, zerocopy::Immutable, zerocopy::IntoBytes, zerocopy::KnownLayout)
)]
#[repr(C)]
pub struct AlignOf<T>([T; 0]);

impl<T> Marker for AlignOf<T> {
    const NEW: Self = Self([]);
}

// SAFETY: There is no `T` inside, and no method gives access to one.
unsafe impl<T> Send for AlignOf<T> {}
// SAFETY: As for `Send`.
unsafe impl<T> Sync for AlignOf<T> {}
impl<T> Unpin for AlignOf<T> {}
impl<T> UnwindSafe for AlignOf<T> {}
impl<T> RefUnwindSafe for AlignOf<T> {}

impl<T> core::fmt::Debug for AlignOf<T> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str("AlignOf")
    }
}

impl<T: Copy> Copy for AlignOf<T> {}

impl<T> Clone for AlignOf<T> {
    fn clone(&self) -> Self {
        Self::NEW
    }
}

impl<T> Default for AlignOf<T> {
    fn default() -> Self {
        Self::NEW
    }
}
