//! The error of every fallible allocation.

use core::alloc::Layout;
use core::error::Error;
use core::fmt;

use crate::InvalidAlignment;

/// Why memory could not be had. The buffer that was to grow is unchanged.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AllocError {
    /// The size would exceed `isize::MAX` bytes.
    CapacityOverflow,
    /// The allocator refused this layout.
    OutOfMemory(Layout),
    /// The alignment was given as a number, and is not a valid one.
    InvalidAlignment(InvalidAlignment),
}

impl From<InvalidAlignment> for AllocError {
    fn from(error: InvalidAlignment) -> Self {
        Self::InvalidAlignment(error)
    }
}

impl fmt::Display for AllocError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::CapacityOverflow => f.write_str("capacity overflow"),
            Self::OutOfMemory(layout) => write!(f, "memory allocation of {} bytes failed", layout.size()),
            Self::InvalidAlignment(error) => error.fmt(f),
        }
    }
}

impl Error for AllocError {}
