//! A value with a stricter alignment than its type's.

use core::ops::{Deref, DerefMut};

use crate::forward::{borrowing, formatting, impl_for, iterate_by_reference};
use crate::{Align, ValidAlign};

/// A `T` that is aligned to at least `N` bytes: `alignas` for locals, parameters and elements.
///
/// The value is at offset 0, and the size rounds up to the alignment. It compares, hashes, prints
/// and serializes as `T` does. Unlike a request, an `N` below `T`'s alignment is no error: it has no effect.
///
/// ```
/// use alignas::Aligned;
///
/// let mut block: Aligned<[u8; 100], 64> = Aligned::new([0; 100]);
/// block[0] = 1;
/// assert_eq!(block.as_ptr().addr() % 64, 0);
///
/// let any_length: &Aligned<[u8], 64> = &block;
/// assert_eq!(any_length.len(), 100);
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "zerocopy", derive(zerocopy::FromBytes, zerocopy::Immutable, zerocopy::KnownLayout))]
#[repr(C)]
pub struct Aligned<T: ?Sized, const N: usize>
where
    Align<N>: ValidAlign,
{
    #[doc(hidden)]
    pub __align: Align<N>,
    #[doc(hidden)]
    pub __value: T,
}

impl<T, const N: usize> Aligned<T, N>
where
    Align<N>: ValidAlign,
{
    /// Aligns `value`.
    pub const fn new(value: T) -> Self {
        Self { __align: Align::new(), __value: value }
    }

    /// Returns the value.
    pub fn into_inner(self) -> T {
        self.__value
    }
}

impl<T: ?Sized, const N: usize> Aligned<T, N>
where
    Align<N>: ValidAlign,
{
    /// The value, for constants, which cannot use `Deref`.
    pub const fn get(this: &Self) -> &T {
        &this.__value
    }

    /// A pointer to the value, made without a reference. It works in constants, and leaves other pointers valid.
    pub const fn raw(this: *const Self) -> *const T {
        this as *const T
    }

    /// [`raw`](Self::raw) for writing.
    ///
    /// Indexing a `static mut` goes through `DerefMut`, which borrows all of it, and so invalidates a pointer that a
    /// device already has. This does not:
    ///
    /// ```
    /// use alignas::{Aligned, alignas};
    ///
    /// #[alignas(32)]
    /// static mut RX: [u8; 64] = [0; 64];
    ///
    /// let start: *mut u8 = Aligned::raw_mut(&raw mut RX).cast();
    /// assert_eq!(start.addr() % 32, 0);
    /// ```
    pub const fn raw_mut(this: *mut Self) -> *mut T {
        this as *mut T
    }
}

borrowing!([T: ?Sized] Aligned<T, N> => T);
formatting!(Aligned<T, N>);

impl_for! {
    Aligned<T, N>;

    [T] From<T> {
        fn from(value: T) -> Self {
            Self::new(value)
        }
    }

    [T: ?Sized] Deref {
        type Target = T;

        fn deref(&self) -> &T {
            &self.__value
        }
    }

    [T: ?Sized] DerefMut {
        fn deref_mut(&mut self) -> &mut T {
            &mut self.__value
        }
    }
}

// `#[alignas]` wraps a static array in this type, and what the array could do should keep working.
impl_for! {
    Aligned<[T; LEN], N>;

    [T, const LEN: usize] AsRef<[T]> {
        fn as_ref(&self) -> &[T] {
            self.as_slice()
        }
    }

    [T, const LEN: usize] AsMut<[T]> {
        fn as_mut(&mut self) -> &mut [T] {
            self.as_mut_slice()
        }
    }
}

iterate_by_reference!([T, const LEN: usize] Aligned<[T; LEN], N>);
