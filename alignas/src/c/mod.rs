//! Sharing memory with C.

#[cfg(all(feature = "libc", unix))]
mod allocation;

#[cfg(all(feature = "libc", unix))]
pub use self::allocation::{Allocation, aligned_alloc};
