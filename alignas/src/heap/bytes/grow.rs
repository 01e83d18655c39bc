//! Changing the length and the capacity.

use super::AlignedBytes;
use crate::AllocError;
use crate::heap::or_fail;

/// These do what `Vec<u8>`'s methods of the same name do, and panic when those do. Each `try_` form returns the failure
/// instead. Either way the contents stay as they were.
impl AlignedBytes {
    /// How many bytes fit without reallocating.
    #[must_use]
    #[inline]
    pub const fn capacity(&self) -> usize {
        self.raw.capacity
    }

    /// Makes room for at least `additional` more bytes.
    #[inline]
    #[track_caller]
    pub fn reserve(&mut self, additional: usize) {
        if additional > self.raw.capacity - self.len {
            // SAFETY: The block is live with this shape, holds `len` bytes, lacks the room, and is replaced.
            self.raw = unsafe { self.raw.grow(self.shape(), self.len, additional) };
        }
    }

    /// [`reserve`](Self::reserve), with failure as an error.
    #[inline]
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), AllocError> {
        if additional > self.raw.capacity - self.len {
            // SAFETY: As in `reserve`.
            self.raw = unsafe { self.raw.try_grow(self.shape(), self.len, additional)? };
        }
        Ok(())
    }

    /// Makes room for `additional` more bytes, and none for later growth.
    #[track_caller]
    pub fn reserve_exact(&mut self, additional: usize) {
        or_fail(self.try_reserve_exact(additional));
    }

    /// [`reserve_exact`](Self::reserve_exact), with failure as an error.
    pub fn try_reserve_exact(&mut self, additional: usize) -> Result<(), AllocError> {
        let required = self.len.checked_add(additional).ok_or(AllocError::CapacityOverflow)?;
        if required > self.raw.capacity { self.set_capacity(required) } else { Ok(()) }
    }

    /// Lowers the capacity to the length.
    pub fn shrink_to_fit(&mut self) {
        if self.len < self.raw.capacity {
            or_fail(self.set_capacity(self.len));
        }
    }

    fn set_capacity(&mut self, capacity: usize) -> Result<(), AllocError> {
        // SAFETY: The block is live with this shape and is replaced, and both capacities hold `len` bytes.
        self.raw = unsafe { self.raw.resize(self.shape(), self.len, capacity.max(self.len))? };
        Ok(())
    }

    /// Appends a byte.
    #[inline]
    #[track_caller]
    pub fn push(&mut self, byte: u8) {
        let len = self.len;
        if len == self.raw.capacity {
            // SAFETY: As in `reserve`.
            self.raw = unsafe { self.raw.grow(self.shape(), len, 1) };
        }
        // SAFETY: There is room at `len`, and it is initialized before the length covers it.
        unsafe { *self.as_mut_ptr().add(len) = byte };
        self.len = len + 1;
    }

    /// [`push`](Self::push), with failure as an error.
    #[inline]
    pub fn try_push(&mut self, byte: u8) -> Result<(), AllocError> {
        self.try_reserve(1).map(|()| self.push(byte))
    }

    /// Appends a copy of `bytes`.
    #[inline]
    #[track_caller]
    pub fn extend_from_slice(&mut self, bytes: &[u8]) {
        let len = self.len;
        self.reserve(bytes.len());
        // SAFETY: There is room after `len`, which `bytes` cannot overlap while the buffer is borrowed exclusively.
        unsafe { self.as_mut_ptr().add(len).copy_from_nonoverlapping(bytes.as_ptr(), bytes.len()) };
        self.len = len + bytes.len();
    }

    /// [`extend_from_slice`](Self::extend_from_slice), with failure as an error.
    #[inline]
    pub fn try_extend_from_slice(&mut self, bytes: &[u8]) -> Result<(), AllocError> {
        self.try_reserve(bytes.len()).map(|()| self.extend_from_slice(bytes))
    }

    /// Truncates to `len`, or fills up to it with `byte`.
    #[inline]
    #[track_caller]
    pub fn resize(&mut self, len: usize, byte: u8) {
        if len > self.len {
            let missing = len - self.len;
            self.reserve(missing);
            // SAFETY: There is room for that many after the length.
            unsafe { self.as_mut_ptr().add(self.len).write_bytes(byte, missing) };
        }
        self.len = len;
    }

    /// [`resize`](Self::resize), with failure as an error.
    pub fn try_resize(&mut self, len: usize, byte: u8) -> Result<(), AllocError> {
        self.try_reserve(len.saturating_sub(self.len)).map(|()| self.resize(len, byte))
    }

    /// Keeps only the first `len` bytes, and the capacity.
    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    /// Removes all bytes, and keeps the capacity.
    #[inline]
    pub fn clear(&mut self) {
        self.len = 0;
    }
}

#[cfg(feature = "std")]
impl std::io::Write for AlignedBytes {
    crate::heap::write_by_extending!();
}
