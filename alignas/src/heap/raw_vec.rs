//! A [`Raw`] buffer that knows its element type, and frees itself.

use core::marker::PhantomData;
use core::mem;
use core::ptr::NonNull;

use super::block::{Block, Fill};
use super::raw::{Raw, Shape};
use crate::AllocError;

/// Owns room for `T`s aligned to at least `N`. It never drops a `T`.
pub(super) struct RawVec<T, const N: usize> {
    /// Live, with `SHAPE`.
    raw: Raw,
    elements: PhantomData<T>,
}

impl<T, const N: usize> RawVec<T, N> {
    const SHAPE: Shape = {
        assert!(N.count_ones() <= 1);
        Shape { size: size_of::<T>(), align: if N > align_of::<T>() { N } else { align_of::<T>() } }
    };

    pub(super) const fn new() -> Self {
        Self { raw: const { Raw { block: Block::dangling(Self::SHAPE.align), capacity: 0 } }, elements: PhantomData }
    }

    #[inline(always)]
    pub(super) fn allocate(capacity: usize, fill: Fill) -> Result<Self, AllocError> {
        match Raw::allocate(Self::SHAPE, capacity, fill) {
            Ok(raw) => Ok(Self { raw, elements: PhantomData }),
            Err(error) => Err(error),
        }
    }

    /// # Safety
    ///
    /// `data` must be a live block with the layout of `capacity` elements, which nothing else frees.
    pub(super) const unsafe fn from_parts(data: NonNull<T>, capacity: usize) -> Self {
        Self { raw: Raw { block: Block::from_data(data), capacity }, elements: PhantomData }
    }

    /// Leaves the block to the caller.
    pub(super) fn into_data(self) -> NonNull<T> {
        mem::ManuallyDrop::new(self).raw.block.data()
    }

    #[inline(always)]
    pub(super) const fn block(&self) -> Block {
        self.raw.block
    }

    #[inline(always)]
    pub(super) const fn capacity(&self) -> usize {
        if Self::SHAPE.size == 0 { usize::MAX } else { self.raw.capacity }
    }

    /// Makes room for `additional` elements after the first `len`, at least doubling.
    ///
    /// # Safety
    ///
    /// In all the resizing methods, `len` must be at most the capacity. Here the room must also be lacking.
    #[inline(always)]
    #[track_caller]
    pub(super) unsafe fn grow(&mut self, len: usize, additional: usize) {
        /// Spares each call site the shape.
        #[cold]
        #[inline(never)]
        #[track_caller]
        unsafe fn outlined<T, const N: usize>(raw: Raw, len: usize, additional: usize) -> Raw {
            // SAFETY: The contract is the same.
            unsafe { raw.grow(RawVec::<T, N>::SHAPE, len, additional) }
        }
        // SAFETY: The block is live with this shape, and is replaced unless this panics. The caller vouches for `len`.
        self.raw = unsafe { outlined::<T, N>(self.raw, len, additional) };
    }

    /// # Safety
    ///
    /// As for [`grow`](Self::grow).
    #[inline]
    pub(super) unsafe fn try_grow(&mut self, len: usize, additional: usize) -> Result<(), AllocError> {
        // SAFETY: As in `grow`.
        self.raw = unsafe { self.raw.try_grow(Self::SHAPE, len, additional)? };
        Ok(())
    }

    /// Keeps the first `len` elements.
    ///
    /// # Safety
    ///
    /// `len` must be at most the old and the new capacity.
    #[inline]
    pub(super) unsafe fn resize(&mut self, len: usize, capacity: usize) -> Result<(), AllocError> {
        // SAFETY: As in `grow`.
        self.raw = unsafe { self.raw.resize(Self::SHAPE, len, capacity)? };
        Ok(())
    }
}

impl<T, const N: usize> Drop for RawVec<T, N> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: The block is live with this shape, and is not used again.
        unsafe { self.raw.free(Self::SHAPE) }
    }
}
