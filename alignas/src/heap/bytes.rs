//! Bytes whose alignment is chosen at run time.

use core::alloc::Layout;
use core::ops::{Deref, DerefMut};
use core::{fmt, slice};

use super::block::{self, Block, Fill};
use super::or_fail;
use crate::{Alignment, AllocError};

/// A fixed number of bytes with an [`Alignment`] chosen at run time, such as a page's or a sector's.
///
/// ```
/// use alignas::{AlignedBytes, Alignment};
///
/// let sector = Alignment::new(512)?;
/// let mut block = AlignedBytes::zeroed(4096, sector);
/// block[..4].copy_from_slice(b"ring");
/// assert!(sector.is_aligned_ptr(block.as_ptr()));
/// # Ok::<(), alignas::InvalidAlignment>(())
/// ```
///
/// It compares and hashes as its bytes. The pointer is usually not the start of an allocation, so
/// **never give it to C's `free`**.
pub struct AlignedBytes {
    /// Live and initialized, with the layout of `len` bytes at `alignment`.
    block: Block,
    len: usize,
    alignment: Alignment,
}

impl AlignedBytes {
    /// `len` zeros. Pages cost nothing until they are used, provided that `len` is at least the alignment.
    ///
    /// # Panics
    ///
    /// If the size exceeds `isize::MAX`.
    #[must_use]
    #[track_caller]
    pub fn zeroed(len: usize, alignment: Alignment) -> Self {
        or_fail(Self::try_zeroed(len, alignment))
    }

    /// [`zeroed`](Self::zeroed), with failure as an error.
    pub fn try_zeroed(len: usize, alignment: Alignment) -> Result<Self, AllocError> {
        Ok(Self { block: Block::allocate(layout(len, alignment)?, Fill::Zeros)?, len, alignment })
    }

    /// An aligned copy of `bytes`.
    #[must_use]
    pub fn from_slice(bytes: &[u8], alignment: Alignment) -> Self {
        let block = or_fail(layout(bytes.len(), alignment).and_then(|layout| Block::allocate(layout, Fill::Uninit)));
        // SAFETY: The block is new and as long as `bytes`, which initialize all of it.
        unsafe { block.data::<u8>().as_ptr().copy_from_nonoverlapping(bytes.as_ptr(), bytes.len()) };
        Self { block, len: bytes.len(), alignment }
    }

    /// The aligned start. Unlike the slice's method, it leaves earlier pointers valid.
    #[must_use]
    pub const fn as_ptr(&self) -> *const u8 {
        self.block.data().as_ptr()
    }

    /// [`as_ptr`](Self::as_ptr) for writing.
    #[must_use]
    pub const fn as_mut_ptr(&mut self) -> *mut u8 {
        self.block.data().as_ptr()
    }

    /// The alignment that was asked for.
    #[must_use]
    pub const fn alignment(&self) -> Alignment {
        self.alignment
    }
}

fn layout(len: usize, alignment: Alignment) -> Result<Layout, AllocError> {
    block::array(Layout::new::<u8>(), len, alignment.get())
}

impl Drop for AlignedBytes {
    fn drop(&mut self) {
        // SAFETY: The block was made with this layout, and is not used again.
        unsafe { self.block.free(block::array_unchecked(Layout::new::<u8>(), self.len, self.alignment.get())) }
    }
}

impl Deref for AlignedBytes {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        // SAFETY: The block holds `len` initialized bytes.
        unsafe { slice::from_raw_parts(self.as_ptr(), self.len) }
    }
}

impl DerefMut for AlignedBytes {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u8] {
        // SAFETY: As in `deref`, and the buffer is borrowed exclusively.
        unsafe { slice::from_raw_parts_mut(self.as_mut_ptr(), self.len) }
    }
}

impl AsRef<[u8]> for AlignedBytes {
    fn as_ref(&self) -> &[u8] {
        self
    }
}

impl AsMut<[u8]> for AlignedBytes {
    fn as_mut(&mut self) -> &mut [u8] {
        self
    }
}

impl Clone for AlignedBytes {
    fn clone(&self) -> Self {
        Self::from_slice(self, self.alignment)
    }
}

impl fmt::Debug for AlignedBytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        <[u8]>::fmt(self, f)
    }
}

impl PartialEq for AlignedBytes {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl Eq for AlignedBytes {}

impl core::hash::Hash for AlignedBytes {
    fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
        <[u8]>::hash(self, state);
    }
}
