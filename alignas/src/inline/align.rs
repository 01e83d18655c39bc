//! An alignment as a type.

use core::fmt;
use core::hash::{Hash, Hasher};

/// A zero-sized type that is aligned to `N` bytes.
///
/// `N` is a power of two up to 2<sup>29</sup>, or zero, which has no effect.
///
/// ```
/// use alignas::Align;
///
/// assert_eq!(size_of::<Align<64>>(), 0);
/// assert_eq!(align_of::<Align<64>>(), 64);
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(
    feature = "zerocopy",
    derive(zerocopy::FromBytes, zerocopy::Immutable, zerocopy::IntoBytes, zerocopy::KnownLayout)
)]
#[repr(C)]
pub struct Align<const N: usize>([<Align<N> as sealed::Sealed>::Archetype; 0])
where
    Align<N>: ValidAlign;

/// Implemented by [`Align<N>`] for every valid `N`: the bound that code generic over `N` needs.
///
/// ```
/// use alignas::{Align, Aligned, ValidAlign};
///
/// fn zeros<const N: usize>() -> Aligned<[u8; 16], N>
/// where
///     Align<N>: ValidAlign,
/// {
///     Aligned::new([0; 16])
/// }
///
/// assert_eq!(zeros::<32>().as_ptr().addr() % 32, 0);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not known to be a valid alignment",
    label = "expected a power of two up to 2^29, or 0",
    note = "for a generic `N`, add `where Align<N>: ValidAlign`"
)]
pub trait ValidAlign: sealed::Sealed {}

impl<const N: usize> Align<N>
where
    Self: ValidAlign,
{
    /// The only value of this type.
    #[must_use]
    pub const fn new() -> Self {
        Self([])
    }
}

impl<const N: usize> Default for Align<N>
where
    Self: ValidAlign,
{
    fn default() -> Self {
        Self::new()
    }
}

impl<const N: usize> fmt::Debug for Align<N>
where
    Self: ValidAlign,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Align<{N}>")
    }
}

impl<const N: usize> Hash for Align<N>
where
    Self: ValidAlign,
{
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

mod sealed {
    use core::panic::{RefUnwindSafe, UnwindSafe};

    use super::{Align, ValidAlign};

    pub trait Sealed {
        type Archetype: Copy + Ord + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static;
    }

    macro_rules! archetypes {
        ($($name:ident = $alignment:literal),* $(,)?) => {$(
            // `improper_ctypes` wants `repr(C)` and a field.
            #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
            #[cfg_attr(
                feature = "zerocopy",
                derive(zerocopy::FromBytes, zerocopy::Immutable, zerocopy::IntoBytes, zerocopy::KnownLayout)
            )]
            #[repr(C, align($alignment))]
            pub struct $name([u8; 0]);

            impl Sealed for Align<$alignment> {
                type Archetype = $name;
            }

            #[diagnostic::do_not_recommend]
            impl ValidAlign for Align<$alignment> {}
        )*};
    }

    impl Sealed for Align<0> {
        type Archetype = A0;
    }

    #[diagnostic::do_not_recommend]
    impl ValidAlign for Align<0> {}

    archetypes! {
        A0 = 1, A1 = 2, A2 = 4, A3 = 8, A4 = 16, A5 = 32, A6 = 64, A7 = 128, A8 = 256, A9 = 512,
        A10 = 1024, A11 = 2048, A12 = 4096, A13 = 8192, A14 = 16384,
    }

    // An alignment cannot exceed `isize::MAX`.
    #[cfg(not(target_pointer_width = "16"))]
    archetypes! {
        A15 = 32768, A16 = 65536, A17 = 131072, A18 = 262144, A19 = 524288, A20 = 1048576,
        A21 = 2097152, A22 = 4194304, A23 = 8388608, A24 = 16777216, A25 = 33554432,
        A26 = 67108864, A27 = 134217728, A28 = 268435456, A29 = 536870912,
    }
}
