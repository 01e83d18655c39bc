//! A block with a capacity in elements. Nothing here is generic, so a program has one copy of the code that grows it.

use core::alloc::Layout;

use super::block::{self, Block, Fill};
use super::or_fail;
use crate::AllocError;

/// The size of an element, and the alignment of the whole buffer: a power of two, which need not divide the size.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub(super) size: usize,
    pub(super) align: usize,
}

/// It frees nothing when dropped. Its owner gives every method the same [`Shape`].
///
/// The methods that grow it take it by value and return the new one. A reference would keep its owner out of registers
/// in a loop that pushes.
#[derive(Clone, Copy)]
pub(super) struct Raw {
    pub(super) block: Block,
    pub(super) capacity: usize,
}

impl Shape {
    #[inline]
    fn array(self, count: usize) -> Result<Layout, AllocError> {
        block::array(self.size, count, self.align)
    }

    /// Smaller first allocations are mostly wasted on the allocator's rounding.
    fn min_capacity(self) -> usize {
        match self.size {
            1 => 8,
            ..=1024 => 4,
            _ => 1,
        }
    }
}

impl Raw {
    #[inline]
    pub(super) fn allocate(shape: Shape, capacity: usize, fill: Fill) -> Result<Self, AllocError> {
        Ok(Self { block: Block::allocate(shape.array(capacity)?, fill)?, capacity })
    }

    /// Makes room for `additional` elements after the first `len`, at least doubling.
    ///
    /// # Safety
    ///
    /// As for [`resize`](Self::resize), and the room must be lacking.
    #[cold]
    pub(super) unsafe fn try_grow(self, shape: Shape, len: usize, additional: usize) -> Result<Self, AllocError> {
        let required = len.checked_add(additional).ok_or(AllocError::CapacityOverflow)?;
        // SAFETY: The contract is the same, and the new capacity is at least `len`.
        unsafe { self.resize(shape, len, required.max(self.capacity.saturating_mul(2)).max(shape.min_capacity())) }
    }

    /// [`try_grow`](Self::try_grow), which fails as `Vec` does.
    ///
    /// # Safety
    ///
    /// As for that.
    #[cold]
    #[inline(never)]
    #[track_caller]
    pub(super) unsafe fn grow(self, shape: Shape, len: usize, additional: usize) -> Self {
        // SAFETY: The contract is the same.
        or_fail(unsafe { self.try_grow(shape, len, additional) })
    }

    /// Keeps the first `len` elements.
    ///
    /// # Safety
    ///
    /// - The block must be live, with room for `self.capacity` elements of this shape. On success it is dead.
    /// - Unless elements have no size, `len` must be at most the old and the new capacity.
    pub(super) unsafe fn resize(self, shape: Shape, len: usize, capacity: usize) -> Result<Self, AllocError> {
        let new = shape.array(capacity)?;
        // SAFETY: The block is live with its layout. Both layouts have one alignment, and room for `len` elements.
        Ok(Self { block: unsafe { self.block.resize(self.layout(shape), new, len * shape.size)? }, capacity })
    }

    /// # Safety
    ///
    /// The block must be live, with room for `self.capacity` elements of this shape. It is dead afterwards.
    #[inline]
    pub(super) unsafe fn free(self, shape: Shape) {
        // SAFETY: It is live with this layout.
        unsafe { self.block.free(self.layout(shape)) }
    }

    /// # Safety
    ///
    /// The block must have been made for `self.capacity` elements of this shape.
    #[inline]
    unsafe fn layout(self, shape: Shape) -> Layout {
        // SAFETY: This very layout was valid then.
        unsafe { block::array_unchecked(shape.size, self.capacity, shape.align) }
    }
}
