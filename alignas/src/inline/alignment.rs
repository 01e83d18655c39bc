//! An alignment as a run-time value.

use core::error::Error;
use core::fmt;
use core::num::NonZeroUsize;

use crate::MaxAlign;

/// A power of two up to 2<sup>29</sup>, for an alignment that is known only at run time.
///
/// ```
/// use alignas::Alignment;
///
/// let sector = Alignment::new(512)?;
/// assert_eq!(sector.align_up(700), Some(1024));
/// assert_eq!(sector.align_down(700), 512);
/// assert!(sector > Alignment::of::<u64>() && sector.is_extended());
/// assert!(Alignment::new(48).is_err());
/// # Ok::<(), alignas::InvalidAlignment>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Alignment(NonZeroUsize);

/// The most that rustc supports.
pub(crate) const MAX_ALIGNMENT: u32 = 1 << 29;

impl Alignment {
    /// Checks a number of bytes.
    ///
    /// # Errors
    ///
    /// Unless it is a power of two up to 2<sup>29</sup>. Zero is a valid request, but no alignment.
    pub const fn new(bytes: usize) -> Result<Self, InvalidAlignment> {
        match NonZeroUsize::new(bytes) {
            Some(nonzero) if bytes.is_power_of_two() && bytes as u64 <= MAX_ALIGNMENT as u64 => Ok(Self(nonzero)),
            _ => Err(InvalidAlignment(bytes)),
        }
    }

    /// The alignment of `T`. For a constant, write `Alignment::of::<Align<4096>>()`.
    #[must_use]
    pub const fn of<T>() -> Self {
        Self(const { NonZeroUsize::new(align_of::<T>()).unwrap() })
    }

    /// The number of bytes.
    #[must_use]
    pub const fn get(self) -> usize {
        self.0.get()
    }

    /// Whether it is at most that of [`MaxAlign`], which C supports everywhere and `malloc` provides.
    #[must_use]
    pub const fn is_fundamental(self) -> bool {
        self.get() <= align_of::<MaxAlign>()
    }

    /// Whether it is stricter than that of [`MaxAlign`]. A type that has it is *over-aligned*.
    #[must_use]
    pub const fn is_extended(self) -> bool {
        !self.is_fundamental()
    }

    /// The nearest multiple at or above `value`, or `None` if that overflows.
    #[must_use]
    pub const fn align_up(self, value: usize) -> Option<usize> {
        value.checked_add(self.padding_for(value))
    }

    /// The nearest multiple at or below `value`.
    #[must_use]
    pub const fn align_down(self, value: usize) -> usize {
        value & !(self.get() - 1)
    }

    /// The distance from `value` up to the nearest multiple.
    #[must_use]
    pub const fn padding_for(self, value: usize) -> usize {
        value.wrapping_neg() & (self.get() - 1)
    }

    /// Whether a size, an offset or an address is a multiple.
    #[must_use]
    pub const fn is_aligned(self, value: usize) -> bool {
        self.padding_for(value) == 0
    }

    /// Whether the pointer's address is a multiple.
    #[must_use]
    pub fn is_aligned_ptr<T: ?Sized>(self, pointer: *const T) -> bool {
        self.is_aligned(pointer.addr())
    }

    /// C++'s `std::align`: `space` from its first aligned byte on, if at least `size` bytes remain.
    ///
    /// ```
    /// use alignas::{Aligned, Alignment};
    ///
    /// let arena = Aligned::<_, 16>::new([0; 64]);
    /// let sixteen = Alignment::new(16)?;
    /// assert_eq!(sixteen.align_slice(40, &arena[1..]).map(<[u8]>::len), Some(48));
    /// assert_eq!(sixteen.align_slice(49, &arena[1..]), None);
    /// # Ok::<(), alignas::InvalidAlignment>(())
    /// ```
    #[must_use]
    pub fn align_slice(self, size: usize, space: &[u8]) -> Option<&[u8]> {
        space.get(self.padding_for(space.as_ptr().addr())..).filter(|rest| rest.len() >= size)
    }

    /// [`align_slice`](Self::align_slice) for writing.
    #[must_use]
    pub fn align_slice_mut(self, size: usize, space: &mut [u8]) -> Option<&mut [u8]> {
        let start = space.len() - self.align_slice(size, space)?.len();
        Some(&mut space[start..])
    }
}

impl TryFrom<usize> for Alignment {
    type Error = InvalidAlignment;

    fn try_from(bytes: usize) -> Result<Self, InvalidAlignment> {
        Self::new(bytes)
    }
}

impl From<Alignment> for usize {
    fn from(alignment: Alignment) -> Self {
        alignment.get()
    }
}

impl fmt::Display for Alignment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The error for a number that is not an [`Alignment`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InvalidAlignment(usize);

impl fmt::Display for InvalidAlignment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} is not an alignment: expected a power of two up to 2^29", self.0)
    }
}

impl Error for InvalidAlignment {}
