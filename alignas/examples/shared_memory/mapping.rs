//! The consumer's end of a ring that lies in a shared file.

use std::fs::File;
use std::os::fd::AsRawFd;
use std::path::Path;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::{io, ptr};

use crate::ring::{Message, Ring, SLOTS};

/// The memory stays mapped until the process ends.
pub(crate) struct Mapping(&'static Ring);

impl Mapping {
    /// Creates the file, with an empty ring. Only the producer may open it.
    pub(crate) fn create(path: &Path) -> io::Result<Self> {
        let file = File::create_new(path)?;
        file.set_len(size_of::<Ring>() as u64)?;
        let access = libc::PROT_READ | libc::PROT_WRITE;
        // SAFETY: The kernel chooses the address, so no memory in use is replaced.
        let start =
            unsafe { libc::mmap(ptr::null_mut(), size_of::<Ring>(), access, libc::MAP_SHARED, file.as_raw_fd(), 0) };
        if start == libc::MAP_FAILED {
            return Err(io::Error::last_os_error());
        }
        // SAFETY: The mapping has a ring's size, starts at a page, which is aligned to more than 64, and is never
        // removed. A new file holds zeros, which are a valid ring. C writes only to its atomics and cells.
        Ok(Self(unsafe { &*start.cast::<Ring>() }))
    }

    pub(crate) fn pop(&mut self) -> Option<Message> {
        let read = self.0.read.load(Relaxed);
        if self.0.written.load(Acquire) == read {
            return None;
        }
        // SAFETY: The producer filled this slot before it released `written`, and leaves it alone until `read` has
        // passed it. Any bits are a valid message.
        let message = unsafe { self.0.slots[read as usize % SLOTS].get().read() };
        self.0.read.store(read.wrapping_add(1), Release);
        Some(message)
    }
}
