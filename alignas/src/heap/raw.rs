//! A block with a capacity in elements. Nothing here is generic, so a program has one copy of the code that grows it.

use super::block::{Block, Extent, Fill};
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
    /// A size that overflows becomes one that no block can have.
    #[inline(always)]
    fn array(self, count: usize) -> Extent {
        Extent { size: self.size.saturating_mul(count), align: self.align }
    }

    /// Smaller first allocations are mostly wasted on the allocator's rounding, or on the alignment.
    fn min_capacity(self) -> usize {
        match self.size {
            0 | 1 => self.align.clamp(8, 64),
            size @ ..=1024 => (self.align.min(64) / size).max(4),
            _ => 1,
        }
    }
}

impl Raw {
    #[inline(always)]
    pub(super) fn allocate(shape: Shape, capacity: usize, fill: Fill) -> Result<Self, AllocError> {
        match Block::allocate(shape.array(capacity), fill) {
            Ok(block) => Ok(Self { block, capacity }),
            Err(error) => Err(error),
        }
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
        // SAFETY: The block is live with its extent. Both extents have one alignment, and room for `len` elements.
        let block = unsafe { self.block.resize(self.extent(shape), shape.array(capacity), len * shape.size)? };
        Ok(Self { block, capacity })
    }

    /// # Safety
    ///
    /// The block must be live, with room for `self.capacity` elements of this shape. It is dead afterwards.
    #[inline(always)]
    pub(super) unsafe fn free(self, shape: Shape) {
        // SAFETY: It is live with this extent.
        unsafe { self.block.free(self.extent(shape)) }
    }

    /// The product cannot overflow, since the block was allocated.
    #[inline(always)]
    fn extent(self, shape: Shape) -> Extent {
        Extent { size: shape.size * self.capacity, align: shape.align }
    }
}
