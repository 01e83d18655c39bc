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
//! block has follows from its layout alone, so a pointer and a layout are all that an owner keeps.

use alloc::alloc::{Layout, alloc, alloc_zeroed, dealloc, realloc};
use core::ptr::{self, NonNull};

use crate::AllocError;

const WORD: usize = size_of::<usize>();

/// What `malloc` provides unasked.
const ORDINARY_ALIGN: usize = 2 * WORD;

/// Slack beyond this is spent only on blocks that are at least as large as their slack.
const NEGLIGIBLE_SLACK: usize = 512;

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

/// The layout of `count` elements of `size` bytes, at `align`.
#[inline]
pub(super) fn array(size: usize, count: usize, align: usize) -> Result<Layout, AllocError> {
    let size = size.checked_mul(count).ok_or(AllocError::CapacityOverflow)?;
    Layout::from_size_align(size, align).map_err(|_| AllocError::CapacityOverflow)
}

/// [`array`] without its checks.
///
/// # Safety
///
/// `array` would have to succeed with these arguments.
#[inline]
pub(super) unsafe fn array_unchecked(size: usize, count: usize, align: usize) -> Layout {
    // SAFETY: `array` would accept this very size and alignment.
    unsafe { Layout::from_size_align_unchecked(size * count, align) }
}

#[inline]
fn is_offset(layout: Layout) -> bool {
    layout.align() > ORDINARY_ALIGN && (layout.align() <= NEGLIGIBLE_SLACK || layout.align() <= layout.size())
}

/// What the allocator is asked for, for a block that is not empty.
#[inline]
fn outer_layout(layout: Layout) -> Result<Layout, AllocError> {
    if !is_offset(layout) {
        return Ok(layout);
    }
    // The sum cannot wrap: a `Layout`'s size is below `isize::MAX` by almost its alignment.
    Layout::from_size_align(layout.size() + layout.align(), WORD).map_err(|_| AllocError::CapacityOverflow)
}

/// Where the data goes in an allocation at `base`.
#[inline]
fn offset_in(base: NonNull<u8>, layout: Layout) -> usize {
    if is_offset(layout) { layout.align() - (base.addr().get() & (layout.align() - 1)) } else { 0 }
}

impl Block {
    /// The block of every empty layout with this alignment.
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
    pub(super) fn allocate(layout: Layout, fill: Fill) -> Result<Self, AllocError> {
        if layout.size() == 0 {
            return Ok(Self::dangling(layout.align()));
        }
        let outer = outer_layout(layout)?;
        // SAFETY: `outer` is at least as large as `layout`, which is not empty.
        let base = unsafe {
            match fill {
                Fill::Uninit => alloc(outer),
                Fill::Zeros => alloc_zeroed(outer),
            }
        };
        let base = NonNull::new(base).ok_or(AllocError::OutOfMemory(outer))?;
        // SAFETY: `base` was just allocated with the outer layout.
        Ok(unsafe { Self::place(base, layout) })
    }

    /// # Safety
    ///
    /// The block must be live and have this layout. It is dead afterwards.
    #[inline]
    pub(super) unsafe fn free(self, layout: Layout) {
        if layout.size() != 0 {
            // SAFETY: The block is live and not empty, so `allocation` returns what was allocated.
            unsafe {
                let (base, outer, _) = self.allocation(layout);
                dealloc(base.as_ptr(), outer);
            }
        }
    }

    /// Gives the block a new size, and keeps its first `used` bytes. On error it is unchanged.
    ///
    /// # Safety
    ///
    /// - The block must be live and have the layout `old`. On success it is dead.
    /// - `new` must have the same alignment, and `used` must not exceed either size.
    pub(super) unsafe fn resize(self, old: Layout, new: Layout, used: usize) -> Result<Self, AllocError> {
        // `realloc` takes no empty block, and cannot change the alignment that was asked for.
        if old.size() == 0 || new.size() == 0 || is_offset(old) != is_offset(new) {
            let resized = Self::allocate(new, Fill::Uninit)?;
            // SAFETY: Both blocks are live, distinct unless empty, and hold at least `used` bytes.
            unsafe {
                resized.0.copy_from_nonoverlapping(self.0, used);
                self.free(old);
            }
            return Ok(resized);
        }

        let new_outer = outer_layout(new)?;
        // SAFETY: The block is live and not empty.
        let (base, outer, old_offset) = unsafe { self.allocation(old) };
        // SAFETY: `base` was allocated with `outer`. The new size is not zero, and forms a valid layout
        // with the same alignment, as both blocks have the same form.
        let base = unsafe { realloc(base.as_ptr(), outer, new_outer.size()) };
        let base = NonNull::new(base).ok_or(AllocError::OutOfMemory(new_outer))?;
        let new_offset = offset_in(base, new);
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
    /// `base` must be a live allocation of `outer_layout(layout)`.
    #[inline]
    unsafe fn place(base: NonNull<u8>, layout: Layout) -> Self {
        if !is_offset(layout) {
            return Self(base);
        }
        let offset = offset_in(base, layout);
        // SAFETY: The offset is a multiple of a word, from one word up to the slack. So the data ends
        // within the allocation, and the word before the data is within it too, and aligned.
        unsafe {
            let data = base.add(offset);
            data.cast::<usize>().sub(1).write(offset);
            Self(data)
        }
    }

    /// The start and layout of the allocation that holds the block, and the block's offset in it.
    ///
    /// # Safety
    ///
    /// The block must be live, have this layout, and not be empty.
    #[inline]
    unsafe fn allocation(self, layout: Layout) -> (NonNull<u8>, Layout, usize) {
        if !is_offset(layout) {
            return (self.0, layout, 0);
        }
        // SAFETY: `place` wrote the offset, and derived the data pointer from `base`. `outer_layout`
        // succeeded for this layout when the block was made.
        unsafe {
            let offset = self.0.cast::<usize>().sub(1).read();
            (self.0.sub(offset), outer_layout(layout).unwrap_unchecked(), offset)
        }
    }
}
