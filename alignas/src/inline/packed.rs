//! A value with no alignment at all.

use core::fmt;

/// A `T` at alignment 1: a member that is misaligned within its struct, or whose typedef lowers its alignment.
///
/// It has the size of `T`. No reference to the value can exist, so it is copied in and out. If `T` is
/// `Copy`, it compares, hashes, prints and serializes as `T` does.
///
/// ```
/// use alignas::{Packed, alignas, assert_layout, init};
///
/// // typedef uint64_t __attribute__((aligned(4))) compat_u64;
/// // struct stat { uint32_t mode; compat_u64 size; };
/// #[alignas]
/// struct Stat {
///     mode: u32,
///     #[alignas(4)]
///     size: Packed<u64>,
/// }
///
/// assert_layout!(Stat, size: 12, align: 4, offsets: { size: 4 });
///
/// let mut stat = init!(Stat { mode: 0, size: Packed::new(512) });
/// stat.size.set(stat.size.get() * 2);
/// assert_eq!(stat.size.to_string(), "1024");
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(
    feature = "zerocopy",
    derive(zerocopy::FromBytes, zerocopy::Immutable, zerocopy::IntoBytes, zerocopy::KnownLayout, zerocopy::Unaligned)
)]
#[repr(C, packed)]
pub struct Packed<T>(T);

impl<T> Packed<T> {
    /// Packs `value`.
    pub const fn new(value: T) -> Self {
        Self(value)
    }

    /// A copy of the value.
    pub const fn get(&self) -> T
    where
        T: Copy,
    {
        self.0
    }

    /// Replaces the value, and drops the old one.
    pub fn set(&mut self, value: T) {
        self.0 = value;
    }

    /// Returns the value.
    pub fn into_inner(self) -> T {
        self.0
    }
}

impl<T> From<T> for Packed<T> {
    fn from(value: T) -> Self {
        Self::new(value)
    }
}

impl<T: Copy + fmt::Debug> fmt::Debug for Packed<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.get().fmt(f)
    }
}

impl<T: Copy + fmt::Display> fmt::Display for Packed<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.get().fmt(f)
    }
}
