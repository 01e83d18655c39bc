//! [`AlignedVec`] and its iterators.

mod convert;
mod edit;
mod extend;
mod extract_if;
mod iter;
mod traits;

use core::mem::{ManuallyDrop, MaybeUninit};
use core::ptr::{self, NonNull};
use core::slice;

pub use self::extract_if::ExtractIf;
pub use self::iter::{Drain, IntoIter};
use super::block::Fill;
use super::raw_vec::RawVec;
use super::{Numeric, or_fail};
use crate::{Align, AllocError, ValidAlign};

/// A [`Vec`](alloc::vec::Vec) whose data is aligned to at least `N` bytes, even when it is empty.
///
/// The methods do what `Vec`'s of the same name do, and panic when those do. Elements that are stricter
/// than `N` get their own alignment.
///
/// ```
/// use alignas::AlignedVec;
///
/// let mut samples: AlignedVec<f32, 64> = [0.5, 0.25].into();
/// samples.extend([1.0; 100]);
/// samples.retain(|&sample| sample < 1.0);
/// assert_eq!(samples, [0.5, 0.25]);
/// assert_eq!(samples.as_ptr().addr() % 64, 0);
/// ```
///
/// The pointer is usually not the start of an allocation, so **never give it to C's `free`**, nor to
/// `Vec::from_raw_parts`. Unlike with `Vec`, what the elements borrow must outlive the vector.
pub struct AlignedVec<T, const N: usize>
where
    Align<N>: ValidAlign,
{
    buffer: RawVec<T, N>,
    /// At most the capacity. This many elements are initialized.
    len: usize,
}

impl<T, const N: usize> AlignedVec<T, N>
where
    Align<N>: ValidAlign,
{
    /// An empty vector, which has not allocated.
    #[must_use]
    pub const fn new() -> Self {
        Self { buffer: RawVec::new(), len: 0 }
    }

    /// An empty vector with room for `capacity` elements.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn with_capacity(capacity: usize) -> Self {
        Self { buffer: or_fail(RawVec::allocate(capacity, Fill::Uninit)), len: 0 }
    }

    /// [`with_capacity`](Self::with_capacity), with failure as an error.
    #[inline]
    pub fn try_with_capacity(capacity: usize) -> Result<Self, AllocError> {
        Ok(Self { buffer: RawVec::allocate(capacity, Fill::Uninit)?, len: 0 })
    }

    /// `len` zeros. As with `vec![0; len]`, pages cost nothing until they are used, provided
    /// that the buffer is at least `N` bytes long.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn zeroed(len: usize) -> Self
    where
        T: Numeric,
    {
        or_fail(Self::try_zeroed(len))
    }

    /// [`zeroed`](Self::zeroed), with failure as an error.
    #[inline]
    pub fn try_zeroed(len: usize) -> Result<Self, AllocError>
    where
        T: Numeric,
    {
        // Zero bytes are a valid `Numeric`, so all `len` elements are initialized.
        Ok(Self { buffer: RawVec::allocate(len, Fill::Zeros)?, len })
    }

    /// [`zeroed`](Self::zeroed) for any type that bytemuck knows to be valid as zeros.
    #[cfg(feature = "bytemuck")]
    #[must_use]
    #[track_caller]
    pub fn from_zeroable(len: usize) -> Self
    where
        T: bytemuck::Zeroable,
    {
        Self { buffer: or_fail(RawVec::allocate(len, Fill::Zeros)), len }
    }

    /// Takes back what [`into_raw_parts`](Self::into_raw_parts) gave out.
    ///
    /// # Safety
    ///
    /// - `pointer` and `capacity` must come from an `AlignedVec`, or be those of a boxed slice, with the
    ///   same `N` and the same size and alignment of element. Nothing else may still own the buffer.
    /// - `len` must be at most `capacity`, and the first `len` elements must be initialized.
    pub unsafe fn from_raw_parts(pointer: *mut T, len: usize, capacity: usize) -> Self {
        // SAFETY: A vector's pointer is never null, and is a block of its capacity.
        Self { buffer: unsafe { RawVec::from_parts(NonNull::new_unchecked(pointer), capacity) }, len }
    }

    /// The pointer, length and capacity. Only [`from_raw_parts`](Self::from_raw_parts) can free them.
    #[must_use = "losing the pointer leaks the buffer"]
    pub fn into_raw_parts(self) -> (*mut T, usize, usize) {
        let mut this = ManuallyDrop::new(self);
        (this.as_mut_ptr(), this.len, this.capacity())
    }

    /// Gives up the buffer for good, and returns the elements.
    #[must_use]
    pub fn leak<'a>(self) -> &'a mut [T] {
        let (pointer, len, _) = self.into_raw_parts();
        // SAFETY: The elements are initialized, and nothing else will ever use or free them.
        unsafe { slice::from_raw_parts_mut(pointer, len) }
    }

    /// The number of elements.
    #[inline(always)]
    pub const fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no elements.
    #[inline(always)]
    pub const fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// How many elements fit without reallocating.
    #[inline(always)]
    pub const fn capacity(&self) -> usize {
        self.buffer.capacity()
    }

    /// The aligned start of the buffer, valid for the whole capacity.
    #[inline(always)]
    pub const fn as_ptr(&self) -> *const T {
        self.buffer.block().start()
    }

    /// [`as_ptr`](Self::as_ptr) for writing.
    #[inline(always)]
    pub const fn as_mut_ptr(&mut self) -> *mut T {
        self.buffer.block().start()
    }

    /// The elements.
    #[inline]
    pub const fn as_slice(&self) -> &[T] {
        // SAFETY: The pointer is aligned, and the first `len` elements are initialized.
        unsafe { slice::from_raw_parts(self.as_ptr(), self.len) }
    }

    /// The elements, for writing.
    #[inline]
    pub const fn as_mut_slice(&mut self) -> &mut [T] {
        // SAFETY: As in `as_slice`, and the vector is borrowed exclusively.
        unsafe { slice::from_raw_parts_mut(self.as_mut_ptr(), self.len) }
    }

    /// The room after the elements. Fill it, then call [`set_len`](Self::set_len).
    pub fn spare_capacity_mut(&mut self) -> &mut [MaybeUninit<T>] {
        // SAFETY: The range is the rest of the buffer, which is borrowed exclusively.
        unsafe { slice::from_raw_parts_mut(self.as_mut_ptr().add(self.len).cast(), self.capacity() - self.len) }
    }

    /// Sets the length, without dropping or initializing anything.
    ///
    /// # Safety
    ///
    /// `len` must be at most the capacity, and the first `len` elements must be initialized.
    pub unsafe fn set_len(&mut self, len: usize) {
        debug_assert!(len <= self.capacity());
        self.len = len;
    }

    /// Makes room for at least `additional` more elements.
    #[inline]
    #[track_caller]
    pub fn reserve(&mut self, additional: usize) {
        if !self.has_room_for(additional) {
            // SAFETY: The length is at most the capacity, and the room is lacking.
            unsafe { self.buffer.grow(self.len, additional) }
        }
    }

    /// Makes room for `additional` more elements, and none for later growth.
    #[track_caller]
    pub fn reserve_exact(&mut self, additional: usize) {
        or_fail(self.try_reserve_exact(additional));
    }

    /// [`reserve`](Self::reserve), with failure as an error that leaves the vector as it was.
    #[inline]
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), AllocError> {
        // SAFETY: As in `reserve`.
        if self.has_room_for(additional) { Ok(()) } else { unsafe { self.buffer.try_grow(self.len, additional) } }
    }

    /// [`reserve_exact`](Self::reserve_exact), with failure as an error that leaves the vector as it was.
    pub fn try_reserve_exact(&mut self, additional: usize) -> Result<(), AllocError> {
        let required = self.len.checked_add(additional).ok_or(AllocError::CapacityOverflow)?;
        // SAFETY: The length is at most the old and the new capacity.
        if required <= self.capacity() { Ok(()) } else { unsafe { self.buffer.resize(self.len, required) } }
    }

    /// Lowers the capacity to the length.
    pub fn shrink_to_fit(&mut self) {
        self.shrink_to(0);
    }

    /// Lowers the capacity to `min_capacity` or the length, whichever is greater.
    pub fn shrink_to(&mut self, min_capacity: usize) {
        let capacity = self.len.max(min_capacity);
        if capacity < self.capacity() {
            // SAFETY: The length is at most the old and the new capacity.
            or_fail(unsafe { self.buffer.resize(self.len, capacity) });
        }
    }

    #[inline(always)]
    fn has_room_for(&self, additional: usize) -> bool {
        additional <= self.capacity() - self.len
    }
}

impl<T, const N: usize> Drop for AlignedVec<T, N>
where
    Align<N>: ValidAlign,
{
    #[inline]
    fn drop(&mut self) {
        // SAFETY: The elements are initialized and not used again. `buffer` then frees the memory, also
        // if one of them panics.
        unsafe { ptr::drop_in_place(self.as_mut_slice()) }
    }
}
