//! Bytes whose alignment is chosen at run time.

mod grow;

use core::ops::{Deref, DerefMut};
use core::{fmt, slice};

use super::block::Fill;
use super::or_fail;
use super::raw::{Raw, Shape};
use crate::{Alignment, AllocError};

/// A `Vec<u8>` with an [`Alignment`] chosen at run time, such as a page's or a sector's.
///
/// ```
/// use alignas::{AlignedBytes, Alignment};
///
/// let sector = Alignment::new(512)?;
/// let mut block = AlignedBytes::zeroed(4096, sector);
/// block[..4].copy_from_slice(b"ring");
/// block.extend_from_slice(b"more");
/// assert!(sector.is_aligned_ptr(block.as_ptr()));
/// # Ok::<(), alignas::InvalidAlignment>(())
/// ```
///
/// It compares and hashes as its bytes. The pointer is usually not the start of an allocation, so
/// **never give it to C's `free`**.
pub struct AlignedBytes {
    /// Live, with bytes at `alignment`.
    raw: Raw,
    /// At most the capacity. This many bytes are initialized.
    len: usize,
    alignment: Alignment,
}

impl AlignedBytes {
    /// No bytes yet, and room for `capacity`. With none it does not allocate.
    ///
    /// # Panics
    ///
    /// If the size exceeds `isize::MAX`.
    #[must_use]
    #[inline]
    #[track_caller]
    pub fn with_capacity(capacity: usize, alignment: Alignment) -> Self {
        Self { raw: or_fail(Raw::allocate(shape(alignment), capacity, Fill::Uninit)), len: 0, alignment }
    }

    /// [`with_capacity`](Self::with_capacity), with failure as an error.
    #[inline]
    pub fn try_with_capacity(capacity: usize, alignment: Alignment) -> Result<Self, AllocError> {
        Ok(Self { raw: Raw::allocate(shape(alignment), capacity, Fill::Uninit)?, len: 0, alignment })
    }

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
        Ok(Self { raw: Raw::allocate(shape(alignment), len, Fill::Zeros)?, len, alignment })
    }

    /// An aligned copy of `bytes`.
    #[must_use]
    #[inline]
    pub fn from_slice(bytes: &[u8], alignment: Alignment) -> Self {
        let mut copy = Self::with_capacity(bytes.len(), alignment);
        copy.extend_from_slice(bytes);
        copy
    }

    /// The aligned start. Unlike the slice's method, it leaves earlier pointers valid.
    #[must_use]
    #[inline(always)]
    pub const fn as_ptr(&self) -> *const u8 {
        self.raw.block.start()
    }

    /// [`as_ptr`](Self::as_ptr) for writing.
    #[must_use]
    #[inline(always)]
    pub const fn as_mut_ptr(&mut self) -> *mut u8 {
        self.raw.block.start()
    }

    /// The alignment that was asked for.
    #[must_use]
    pub const fn alignment(&self) -> Alignment {
        self.alignment
    }

    #[inline(always)]
    const fn shape(&self) -> Shape {
        shape(self.alignment)
    }
}

#[inline(always)]
const fn shape(alignment: Alignment) -> Shape {
    Shape { size: 1, align: alignment.get() }
}

impl Drop for AlignedBytes {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: The block is live with this shape, and is not used again.
        unsafe { self.raw.free(self.shape()) }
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
    #[inline]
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
