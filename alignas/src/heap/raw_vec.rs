//! A block with a capacity in elements.

use core::alloc::Layout;
use core::marker::PhantomData;
use core::mem;
use core::ptr::NonNull;

use super::block::{self, Block, Fill};
use crate::AllocError;

/// Owns room for `T`s aligned to at least `N`. It never drops a `T`.
pub(super) struct RawVec<T, const N: usize> {
    /// Live, with the layout of `capacity` elements.
    block: Block,
    capacity: usize,
    elements: PhantomData<T>,
}

impl<T, const N: usize> RawVec<T, N> {
    const ELEMENT: Layout = Layout::new::<T>();
    const ALIGN: usize = {
        assert!(N.count_ones() <= 1);
        if N > align_of::<T>() { N } else { align_of::<T>() }
    };
    const IS_ZERO_SIZED: bool = size_of::<T>() == 0;

    /// Smaller first allocations are mostly wasted on the allocator's rounding.
    const MIN_CAPACITY: usize = match size_of::<T>() {
        1 => 8,
        ..=1024 => 4,
        _ => 1,
    };

    pub(super) const fn new() -> Self {
        Self { block: const { Block::dangling(Self::ALIGN) }, capacity: 0, elements: PhantomData }
    }

    #[inline]
    pub(super) fn allocate(capacity: usize, fill: Fill) -> Result<Self, AllocError> {
        let block = Block::allocate(block::array(Self::ELEMENT, capacity, Self::ALIGN)?, fill)?;
        Ok(Self { block, capacity, elements: PhantomData })
    }

    /// # Safety
    ///
    /// `data` must be a live block with the layout of `capacity` elements, which nothing else frees.
    pub(super) const unsafe fn from_parts(data: NonNull<T>, capacity: usize) -> Self {
        Self { block: Block::from_data(data), capacity, elements: PhantomData }
    }

    /// Leaves the block to the caller.
    pub(super) fn into_data(self) -> NonNull<T> {
        mem::ManuallyDrop::new(self).data()
    }

    pub(super) const fn block(&self) -> Block {
        self.block
    }

    pub(super) const fn data(&self) -> NonNull<T> {
        self.block.data()
    }

    pub(super) const fn capacity(&self) -> usize {
        if Self::IS_ZERO_SIZED { usize::MAX } else { self.capacity }
    }

    /// Makes room for `additional` elements after the first `len`, at least doubling.
    ///
    /// # Panics
    ///
    /// In all three resizing methods, if `len` exceeds the old or the new capacity.
    #[inline]
    pub(super) fn grow_amortized(&mut self, len: usize, additional: usize) -> Result<(), AllocError> {
        let required = len.checked_add(additional).ok_or(AllocError::CapacityOverflow)?;
        self.resize(len, required.max(self.capacity.saturating_mul(2)).max(Self::MIN_CAPACITY))
    }

    #[inline]
    pub(super) fn grow_exact(&mut self, len: usize, additional: usize) -> Result<(), AllocError> {
        self.resize(len, len.checked_add(additional).ok_or(AllocError::CapacityOverflow)?)
    }

    /// Keeps the first `len` elements.
    #[inline]
    pub(super) fn resize(&mut self, len: usize, capacity: usize) -> Result<(), AllocError> {
        assert!(len <= self.capacity().min(capacity));
        let new = block::array(Self::ELEMENT, capacity, Self::ALIGN)?;
        // SAFETY: The block is live with this layout, and is replaced on success. Both layouts have the
        // same alignment and room for `len` elements.
        self.block = unsafe { self.block.resize(self.layout(), new, len * size_of::<T>())? };
        self.capacity = capacity;
        Ok(())
    }

    #[inline]
    fn layout(&self) -> Layout {
        // SAFETY: The block was made with this layout, or it is empty.
        unsafe { block::array_unchecked(Self::ELEMENT, self.capacity, Self::ALIGN) }
    }
}

impl<T, const N: usize> Drop for RawVec<T, N> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: The block is live with this layout, and is not used again.
        unsafe { self.block.free(self.layout()) }
    }
}
