//! Aligned memory from C's allocator.

use core::alloc::Layout;
use core::ffi::c_void;
use core::mem::ManuallyDrop;
use core::ops::{Deref, DerefMut};
use core::ptr::{self, NonNull};
use core::{fmt, slice};

use crate::{Alignment, AllocError};

/// Allocates zeroed memory that C may `free`. As in C11, the size is rounded up to a multiple of the
/// alignment.
///
/// No other buffer in this crate may be given to `free`. It exists on Unix alone, because Windows'
/// `free` takes no over-aligned memory.
///
/// ```
/// let memory = alignas::c::aligned_alloc(64, 100)?;
/// assert_eq!((memory.as_ptr().addr() % 64, memory.len()), (0, 128));
///
/// let pointer = memory.into_raw();
/// // SAFETY: The pointer is ours, and came from C's allocator.
/// unsafe { libc::free(pointer) };
/// # Ok::<(), alignas::AllocError>(())
/// ```
///
/// # Errors
///
/// If `alignment` is not a valid [`Alignment`], the rounded size exceeds `isize::MAX`, or the allocator
/// fails.
pub fn aligned_alloc(alignment: usize, size: usize) -> Result<Allocation, AllocError> {
    let layout = Layout::from_size_align(size, Alignment::new(alignment)?.get());
    let layout = layout.map_err(|_| AllocError::CapacityOverflow)?.pad_to_align();
    let mut pointer = ptr::null_mut();
    // Every Unix has `posix_memalign`, but not C11's function. It takes no alignment below a pointer's
    // size, and may answer a size of zero with null.
    // SAFETY: The first argument points to a live local.
    let status = unsafe { libc::posix_memalign(&mut pointer, alignment.max(size_of::<usize>()), layout.size().max(1)) };
    let bytes = NonNull::new(pointer.cast::<u8>()).filter(|_| status == 0).ok_or(AllocError::OutOfMemory(layout))?;
    // SAFETY: The allocation has at least this size.
    unsafe { bytes.write_bytes(0, layout.size()) };
    Ok(Allocation { bytes, len: layout.size() })
}

/// Bytes from C's allocator, given to `free` when dropped. See [`aligned_alloc`].
pub struct Allocation {
    /// Owned, with `len` initialized bytes.
    bytes: NonNull<u8>,
    len: usize,
}

// SAFETY: It owns its bytes alone, and `free` may be called on any thread.
unsafe impl Send for Allocation {}
// SAFETY: A shared reference gives only shared access to the bytes.
unsafe impl Sync for Allocation {}

impl Allocation {
    /// The start. Unlike the slice's method, it leaves earlier pointers valid.
    #[must_use]
    pub const fn as_ptr(&self) -> *const u8 {
        self.bytes.as_ptr()
    }

    /// [`as_ptr`](Self::as_ptr) for writing.
    #[must_use]
    pub const fn as_mut_ptr(&mut self) -> *mut u8 {
        self.bytes.as_ptr()
    }

    /// Hands the memory over, for C to `free` or for [`from_raw`](Self::from_raw).
    #[must_use = "losing the pointer leaks the memory"]
    pub fn into_raw(self) -> *mut c_void {
        ManuallyDrop::new(self).bytes.as_ptr().cast()
    }

    /// Takes over memory from C's allocator, or returns `None` for a null pointer.
    ///
    /// # Safety
    ///
    /// Unless it is null, `pointer` must be one that `free` accepts, nothing else may still own it, and
    /// its first `len` bytes must be initialized.
    pub unsafe fn from_raw(pointer: *mut c_void, len: usize) -> Option<Self> {
        Some(Self { bytes: NonNull::new(pointer.cast())?, len })
    }
}

impl Drop for Allocation {
    fn drop(&mut self) {
        // SAFETY: The pointer came from C's allocator, and is not used again.
        unsafe { libc::free(self.bytes.as_ptr().cast()) }
    }
}

impl Deref for Allocation {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        // SAFETY: There are `len` initialized bytes.
        unsafe { slice::from_raw_parts(self.bytes.as_ptr(), self.len) }
    }
}

impl DerefMut for Allocation {
    fn deref_mut(&mut self) -> &mut [u8] {
        // SAFETY: As in `deref`, and the allocation is borrowed exclusively.
        unsafe { slice::from_raw_parts_mut(self.bytes.as_ptr(), self.len) }
    }
}

impl fmt::Debug for Allocation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Allocation").field("address", &self.bytes).field("len", &self.len).finish()
    }
}
