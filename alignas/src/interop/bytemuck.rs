use bytemuck::{AnyBitPattern, Pod, Zeroable};

use crate::__private::AlignOf;
use crate::{Align, Aligned, ValidAlign};

// SAFETY: The type is inhabited and has no bytes.
unsafe impl<const N: usize> Zeroable for Align<N> where Self: ValidAlign {}
// SAFETY: The type is inhabited and `repr(C)`, and has no bytes to be padding, invalid or mutable.
unsafe impl<const N: usize> Pod for Align<N> where Self: ValidAlign {}

// SAFETY: As for `Align`: an array of no elements is inhabited whatever `T` is.
unsafe impl<T> Zeroable for AlignOf<T> {}
// SAFETY: As for `Align`.
unsafe impl<T: Copy + 'static> Pod for AlignOf<T> {}

// SAFETY: Its bytes are those of a `T`, for which zeros are valid, and padding.
unsafe impl<T: Zeroable, const N: usize> Zeroable for Aligned<T, N> where Align<N>: ValidAlign {}
// SAFETY: Its bytes are those of a `T`, which meets every requirement, and padding. This trait allows
// padding, unlike `Pod`.
unsafe impl<T: AnyBitPattern, const N: usize> AnyBitPattern for Aligned<T, N> where Align<N>: ValidAlign {}
