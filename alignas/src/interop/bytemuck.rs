use core::alloc::Layout;

use bytemuck::{AnyBitPattern, CheckedBitPattern, NoUninit, Pod, Zeroable};

use crate::__private::{
    AlignOf, Padding, Probe, PutAlignasAboveDerivePodAndDoNotRenameIt, RemoveThisDeriveFromHideMarkersFrom,
    UseInitMacro, derive,
};
use crate::{Align, Aligned, Packed, ValidAlign};

// SAFETY: The type is inhabited and has no bytes.
unsafe impl<const N: usize> Zeroable for Align<N> where Self: ValidAlign {}
// SAFETY: The type is inhabited and `repr(C)`, and has no bytes to be padding, invalid or mutable.
unsafe impl<const N: usize> Pod for Align<N> where Self: ValidAlign {}

// SAFETY: As for `Align`: an array of no elements is inhabited whatever `T` is.
unsafe impl<T> Zeroable for AlignOf<T> {}
// SAFETY: As for `Align`.
unsafe impl<T: Copy + 'static> Pod for AlignOf<T> {}

// SAFETY: It is a transparent wrapper of bytes, with no invariant.
unsafe impl<const LEN: usize> Zeroable for Padding<LEN> {}
// SAFETY: As for `Zeroable`.
unsafe impl<const LEN: usize> Pod for Padding<LEN> {}

// SAFETY: It is a transparent wrapper with no invariant.
unsafe impl<M: Zeroable> Zeroable for UseInitMacro<M> {}
// SAFETY: As for `Zeroable`.
unsafe impl<M: Pod> Pod for UseInitMacro<M> {}

// SAFETY: Its bytes are those of a `T`, for which zeros are valid, and padding.
unsafe impl<T: Zeroable, const N: usize> Zeroable for Aligned<T, N> where Align<N>: ValidAlign {}
// SAFETY: Its bytes are those of a `T`, which meets every requirement, and padding. This trait allows
// padding, unlike `Pod`.
unsafe impl<T: AnyBitPattern, const N: usize> AnyBitPattern for Aligned<T, N> where Align<N>: ValidAlign {}

// SAFETY: Its bytes are exactly those of a `T`, and it has no invariant of its own.
unsafe impl<T: Zeroable> Zeroable for Packed<T> {}
// SAFETY: As for `Zeroable`: a packed `repr(C)` struct of one field adds no padding.
unsafe impl<T: Pod> Pod for Packed<T> {}

impl<T: NoUninit> PutAlignasAboveDerivePodAndDoNotRenameIt for T {}

impl<T: CheckedBitPattern> RemoveThisDeriveFromHideMarkersFrom<derive::CheckedBitPattern> for T {}
impl<T: NoUninit> RemoveThisDeriveFromHideMarkersFrom<derive::NoUninit> for T {}
impl<T: Pod> RemoveThisDeriveFromHideMarkersFrom<derive::Pod> for T {}

impl<T: NoUninit> Probe<T> {
    #[doc(hidden)]
    pub const IS_NO_UNINIT: bool = true;
}

impl<T: CheckedBitPattern> Probe<T> {
    #[doc(hidden)]
    pub const IS_CHECKED_BIT_PATTERN: bool = true;
    #[doc(hidden)]
    pub const BITS: Option<(Layout, Layout)> = Some((Layout::new::<T>(), Layout::new::<T::Bits>()));
}

impl<T: CheckedBitPattern<Bits = T>> Probe<T> {
    #[doc(hidden)]
    pub const IS_OWN_BITS: bool = true;
}

/// Typed views. They go by the alignment that was asked for, so success never depends on luck.
#[cfg(feature = "alloc")]
impl crate::AlignedBytes {
    /// The bytes as `T`s.
    ///
    /// ```
    /// use alignas::{AlignedBytes, Alignment};
    ///
    /// let mut bytes = AlignedBytes::zeroed(8, Alignment::of::<u32>());
    /// bytes.view_mut::<u32>().unwrap()[1] = u32::MAX;
    /// assert_eq!(bytes.view::<u16>(), Ok(&[0, 0, u16::MAX, u16::MAX][..]));
    /// ```
    ///
    /// # Errors
    ///
    /// If `T` is stricter than [`alignment`](Self::alignment), or its size does not divide the length.
    pub fn view<T: AnyBitPattern>(&self) -> Result<&[T], bytemuck::PodCastError> {
        self.admit::<T>()?;
        bytemuck::try_cast_slice(self)
    }

    /// [`view`](Self::view) for writing.
    pub fn view_mut<T: Pod>(&mut self) -> Result<&mut [T], bytemuck::PodCastError> {
        self.admit::<T>()?;
        bytemuck::try_cast_slice_mut(self)
    }

    fn admit<T>(&self) -> Result<(), bytemuck::PodCastError> {
        let fits = align_of::<T>() <= self.alignment().get();
        fits.then_some(()).ok_or(bytemuck::PodCastError::TargetAlignmentGreaterAndInputNotAligned)
    }
}
