//! The traits in which a vector acts as its slice.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::{Deref, DerefMut, Index, IndexMut};
use core::slice::SliceIndex;

use super::AlignedVec;
use crate::forward::impl_for;
use crate::{Align, ValidAlign};

impl_for! {
    AlignedVec<T, N>;

    [T] Default {
        #[inline]
        fn default() -> Self {
            Self::new()
        }
    }

    [T: Clone] Clone {
        #[inline]
        fn clone(&self) -> Self {
            Self::from(self.as_slice())
        }

        #[inline]
        fn clone_from(&mut self, source: &Self) {
            self.truncate(source.len());
            let (common, rest) = source.split_at(self.len());
            self.clone_from_slice(common);
            self.extend_from_slice(rest);
        }
    }

    [T] Deref {
        type Target = [T];

        #[inline]
        fn deref(&self) -> &[T] {
            self.as_slice()
        }
    }

    [T] DerefMut {
        #[inline]
        fn deref_mut(&mut self) -> &mut [T] {
            self.as_mut_slice()
        }
    }

    [T, I: SliceIndex<[T]>] Index<I> {
        type Output = I::Output;

        #[track_caller]
        #[inline]
        fn index(&self, index: I) -> &I::Output {
            &self.as_slice()[index]
        }
    }

    [T, I: SliceIndex<[T]>] IndexMut<I> {
        #[track_caller]
        #[inline]
        fn index_mut(&mut self, index: I) -> &mut I::Output {
            &mut self.as_mut_slice()[index]
        }
    }

    [T: fmt::Debug] fmt::Debug {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.as_slice().fmt(f)
        }
    }

    [T: Hash] Hash {
        fn hash<H: Hasher>(&self, state: &mut H) {
            self.as_slice().hash(state);
        }
    }

    [T: Eq] Eq {}

    [T: PartialOrd] PartialOrd {
        fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
            self.as_slice().partial_cmp(other)
        }
    }

    [T: Ord] Ord {
        fn cmp(&self, other: &Self) -> Ordering {
            self.as_slice().cmp(other)
        }
    }
}

crate::forward::borrowing!([T] AlignedVec<T, N> => [T]);

macro_rules! compare {
    ($([$($params:tt)*] $left:ty, $right:ty $(where $valid:ty)?;)*) => {$(
        impl<T: PartialEq<U>, U, const N: usize, $($params)*> PartialEq<$right> for $left
        where
            Align<N>: ValidAlign,
            $($valid: ValidAlign,)?
        {
            fn eq(&self, other: &$right) -> bool {
                self[..] == other[..]
            }
        }
    )*};
}

compare! {
    [const M: usize] AlignedVec<T, N>, AlignedVec<U, M> where Align<M>;
    [const LEN: usize] AlignedVec<T, N>, [U; LEN];
    [const LEN: usize] AlignedVec<T, N>, &[U; LEN];
    [] AlignedVec<T, N>, [U];
    [] AlignedVec<T, N>, &[U];
    [] AlignedVec<T, N>, &mut [U];
    [] AlignedVec<T, N>, Vec<U>;
    [] [T], AlignedVec<U, N>;
    [] &[T], AlignedVec<U, N>;
    [] &mut [T], AlignedVec<U, N>;
    [] Vec<T>, AlignedVec<U, N>;
}

#[cfg(feature = "std")]
impl<const N: usize> std::io::Write for AlignedVec<u8, N>
where
    Align<N>: ValidAlign,
{
    crate::heap::write_by_extending!();
}
