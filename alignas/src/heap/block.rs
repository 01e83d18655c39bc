//! Memory of any alignment from the global allocator.
//!
//! Above `malloc`'s own alignment the system allocator turns to `posix_memalign`, and loses its thread
//! cache, `calloc` and `realloc`. So a strictly aligned block is cut from an ordinary allocation that
//! is `align` bytes larger:
//!
//! ```text
//! base                  data, aligned
//! | unused | offset: usize | size bytes | unused |
//! |<------- offset ------->|
//! ```
//!
//! `base` is aligned to a word, so the offset is at least one word and at most `align`. Which form a
//! block has follows from its extent alone, so a pointer and an extent are all that an owner keeps.

use alloc::alloc::{Layout, LayoutError, alloc, alloc_zeroed, dealloc, realloc};
use core::hint::unreachable_unchecked;
use core::ptr::{self, NonNull};

use crate::AllocError;

const WORD: usize = size_of::<usize>();

/// What `malloc` provides unasked.
const ORDINARY_ALIGN: usize = 2 * WORD;

/// Slack beyond this is spent only on blocks that are at least as large as their slack.
const NEGLIGIBLE_SLACK: usize = 512;

/// Up to this size a new block comes from the allocator's thread cache, which `realloc` passes by.
const CACHED_SIZE: usize = 512;

/// What a new block holds.
#[derive(Clone, Copy)]
pub(super) enum Fill {
    Uninit,
    Zeros,
}

/// The address of a block's data. It owns nothing, and frees nothing when dropped.
#[derive(Clone, Copy)]
pub(super) struct Block(NonNull<u8>);

// SAFETY: An address alone gives no access. Its owners carry a `PhantomData` of what is stored there.
unsafe impl Send for Block {}
// SAFETY: As for `Send`.
unsafe impl Sync for Block {}

/// A block's size, and its alignment, which is a power of two.
///
/// Unlike a `Layout` it is checked only once, when it is allocated. This code also avoids `?` and combinators, since
/// each is a call in an unoptimized build.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    pub(super) size: usize,
    pub(super) align: usize,
}

impl Extent {
    /// That of a value with this layout, at `align` or its own alignment.
    #[inline]
    pub(super) fn of(value: Layout, align: usize) -> Self {
        Self { size: value.size(), align: value.align().max(align) }
    }

    #[inline(always)]
    fn is_offset(self) -> bool {
        self.align > ORDINARY_ALIGN && (self.align <= NEGLIGIBLE_SLACK || self.align <= self.size)
    }

    /// What the allocator is asked for, for a block that is not empty.
    #[inline(always)]
    fn outer(self) -> Result<Layout, LayoutError> {
        if self.is_offset() {
            Layout::from_size_align(self.size.saturating_add(self.align), WORD)
        } else {
            Layout::from_size_align(self.size, self.align)
        }
    }

    /// Where the data goes in an allocation at `base`.
    #[inline(always)]
    fn offset_in(self, base: *mut u8) -> usize {
        if self.is_offset() { self.align - (base.addr() & (self.align - 1)) } else { 0 }
    }
}

impl Block {
    /// The block of every empty extent with this alignment.
    #[inline]
    pub(super) const fn dangling(align: usize) -> Self {
        Self(NonNull::new(ptr::without_provenance_mut(align)).unwrap())
    }

    #[inline]
    pub(super) const fn from_data<T: ?Sized>(data: NonNull<T>) -> Self {
        Self(data.cast())
    }

    #[inline(always)]
    pub(super) const fn start<T>(self) -> *mut T {
        self.0.as_ptr() as *mut T
    }

    #[inline]
    pub(super) const fn data<T>(self) -> NonNull<T> {
        self.0.cast()
    }

    #[inline]
    pub(super) fn allocate(extent: Extent, fill: Fill) -> Result<Self, AllocError> {
        if extent.size == 0 {
            return Ok(Self::dangling(extent.align));
        }
        let Ok(outer) = extent.outer() else { return Err(AllocError::CapacityOverflow) };
        // SAFETY: `outer` is at least as large as `extent`, which is not empty.
        let base = unsafe {
            match fill {
                Fill::Uninit => alloc(outer),
                Fill::Zeros => alloc_zeroed(outer),
            }
        };
        if base.is_null() {
            return Err(AllocError::OutOfMemory(outer));
        }
        // SAFETY: `base` was just allocated with the outer layout.
        Ok(unsafe { Self::place(base, extent) })
    }

    /// # Safety
    ///
    /// The block must be live and have this extent. It is dead afterwards.
    #[inline]
    pub(super) unsafe fn free(self, extent: Extent) {
        if extent.size != 0 {
            // SAFETY: The block is live and not empty, so `allocation` returns what was allocated.
            unsafe {
                let (base, outer, _) = self.allocation(extent);
                dealloc(base, outer);
            }
        }
    }

    /// Gives the block a new size, and keeps its first `used` bytes. On error it is unchanged.
    ///
    /// # Safety
    ///
    /// - The block must be live and have the extent `old`. On success it is dead.
    /// - `new` must have the same alignment, and `used` must not exceed either size.
    pub(super) unsafe fn resize(self, old: Extent, new: Extent, used: usize) -> Result<Self, AllocError> {
        // `realloc` takes no empty block, and cannot change the alignment that was asked for.
        if new.size <= CACHED_SIZE || old.size == 0 || old.is_offset() != new.is_offset() {
            let resized = Self::allocate(new, Fill::Uninit)?;
            // SAFETY: Both blocks are live, distinct unless empty, and hold at least `used` bytes.
            unsafe {
                resized.0.copy_from_nonoverlapping(self.0, used);
                self.free(old);
            }
            return Ok(resized);
        }

        let Ok(new_outer) = new.outer() else { return Err(AllocError::CapacityOverflow) };
        // SAFETY: The block is live and not empty.
        let (base, outer, old_offset) = unsafe { self.allocation(old) };
        // SAFETY: `base` was allocated with `outer`. The new size is not zero, and forms a valid layout
        // with the same alignment, as both blocks have the same form.
        let base = unsafe { realloc(base, outer, new_outer.size()) };
        if base.is_null() {
            return Err(AllocError::OutOfMemory(new_outer));
        }
        let new_offset = new.offset_in(base);
        // SAFETY: Each offset is at most the slack and `used` at most either size, so both ranges lie in
        // the new allocation, and `realloc` kept the old one. The data moves before `place` writes the
        // offset, which may land on its old position.
        unsafe {
            if new_offset != old_offset {
                base.add(new_offset).copy_from(base.add(old_offset), used);
            }
            Ok(Self::place(base, new))
        }
    }

    /// # Safety
    ///
    /// `base` must be a live allocation of `extent.outer()`.
    #[inline(always)]
    unsafe fn place(base: *mut u8, extent: Extent) -> Self {
        let offset = extent.offset_in(base);
        // SAFETY: The offset is zero, or a multiple of a word from one word up to the slack. So the data ends within the
        // allocation, and any word before the data is within it too, and aligned.
        unsafe {
            let data = base.add(offset);
            if extent.is_offset() {
                *(data as *mut usize).sub(1) = offset;
            }
            Self(NonNull::new_unchecked(data))
        }
    }

    /// The start and layout of the allocation that holds the block, and the block's offset in it.
    ///
    /// # Safety
    ///
    /// The block must be live, have this extent, and not be empty.
    #[inline(always)]
    unsafe fn allocation(self, extent: Extent) -> (*mut u8, Layout, usize) {
        let data = self.0.as_ptr();
        // SAFETY: `place` wrote the offset, and derived the data pointer from `base`. `outer` succeeded for this
        // extent when the block was made.
        unsafe {
            let offset = if extent.is_offset() { *(data as *const usize).sub(1) } else { 0 };
            let Ok(outer) = extent.outer() else { unreachable_unchecked() };
            (data.sub(offset), outer, offset)
        }
    }
}
