//! The traits in which a box acts as its value.

use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::mem::MaybeUninit;
use core::ops::{Deref, DerefMut};
use core::panic::UnwindSafe;

use super::AlignedBox;
use crate::forward::{borrowing, formatting, impl_for, iterate_by_reference};
use crate::heap::vec::IntoIter;
use crate::{Align, AlignedVec, ValidAlign};

impl<const N: usize> From<&str> for AlignedBox<str, N>
where
    Align<N>: ValidAlign,
{
    fn from(text: &str) -> Self {
        let bytes = AlignedBox::into_raw(AlignedBox::<[u8], N>::from(text.as_bytes()));
        // SAFETY: `str` has the layout of `[u8]`, and the bytes are UTF-8.
        unsafe { Self::from_raw(bytes as *mut str) }
    }
}

impl<const N: usize> Clone for AlignedBox<str, N>
where
    Align<N>: ValidAlign,
{
    fn clone(&self) -> Self {
        Self::from(&**self)
    }
}

borrowing!([T: ?Sized] AlignedBox<T, N> => T);
formatting!(AlignedBox<T, N>);

impl_for! {
    AlignedBox<T, N>;

    [T: ?Sized] Deref {
        type Target = T;

        fn deref(&self) -> &T {
            // SAFETY: The value is initialized and owned by the box.
            unsafe { self.value.as_ref() }
        }
    }

    [T: ?Sized] DerefMut {
        fn deref_mut(&mut self) -> &mut T {
            // SAFETY: As in `deref`, and the box is borrowed exclusively.
            unsafe { self.value.as_mut() }
        }
    }

    [T: ?Sized] fmt::Pointer {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            fmt::Pointer::fmt(&self.value, f)
        }
    }

    [T: ?Sized] Unpin {}
    [T: ?Sized + UnwindSafe] UnwindSafe {}

    [T] From<T> {
        fn from(value: T) -> Self {
            Self::new(value)
        }
    }

    [T: Default] Default {
        fn default() -> Self {
            Self::new(T::default())
        }
    }

    [T: Clone] Clone {
        fn clone(&self) -> Self {
            /// On its own, so that the optimizer can write a large clone straight to the heap.
            #[inline(never)]
            fn clone_to<T: Clone>(target: &mut MaybeUninit<T>, source: &T) {
                target.write(source.clone());
            }

            let mut clone = Self::new_uninit();
            clone_to::<T>(&mut clone, self);
            // SAFETY: The value was just written.
            unsafe { clone.assume_init() }
        }

        fn clone_from(&mut self, source: &Self) {
            T::clone_from(self, source);
        }
    }

    [T: ?Sized + Hash] Hash {
        fn hash<H: Hasher>(&self, state: &mut H) {
            T::hash(self, state);
        }
    }

    [T: ?Sized + PartialEq] PartialEq {
        fn eq(&self, other: &Self) -> bool {
            T::eq(self, other)
        }
    }

    [T: ?Sized + Eq] Eq {}

    [T: ?Sized + PartialOrd] PartialOrd {
        fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
            T::partial_cmp(self, other)
        }
    }

    [T: ?Sized + Ord] Ord {
        fn cmp(&self, other: &Self) -> Ordering {
            T::cmp(self, other)
        }
    }
}

impl_for! {
    AlignedBox<[T], N>;

    [T] Default {
        fn default() -> Self {
            AlignedVec::new().into_boxed_slice()
        }
    }

    [T: Clone] Clone {
        fn clone(&self) -> Self {
            Self::from(&**self)
        }
    }

    [T] FromIterator<T> {
        fn from_iter<I: IntoIterator<Item = T>>(elements: I) -> Self {
            AlignedVec::from_iter(elements).into_boxed_slice()
        }
    }

    [T] IntoIterator {
        type Item = T;
        type IntoIter = IntoIter<T, N>;

        fn into_iter(self) -> Self::IntoIter {
            self.into_vec().into_iter()
        }
    }
}

iterate_by_reference!([T] AlignedBox<[T], N>);
