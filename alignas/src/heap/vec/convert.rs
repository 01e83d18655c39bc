//! Conversions. Those from and to std's containers move the elements into a new buffer.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::{mem, ptr};

use super::AlignedVec;
use crate::heap::raw_vec::RawVec;
use crate::{Align, AlignedBox, ValidAlign};

impl<T, const N: usize> AlignedVec<T, N>
where
    Align<N>: ValidAlign,
{
    /// Drops the spare capacity, and makes a box of the elements.
    #[must_use]
    pub fn into_boxed_slice(mut self) -> AlignedBox<[T], N> {
        self.shrink_to_fit();
        let (len, buffer) = (mem::take(&mut self.len), mem::replace(&mut self.buffer, RawVec::new()));
        // SAFETY: The block now has the layout of exactly these elements, and has no other owner.
        unsafe { AlignedBox::from_raw(ptr::slice_from_raw_parts_mut(buffer.into_data().as_ptr(), len)) }
    }
}

impl<T, const N: usize> From<AlignedBox<[T], N>> for AlignedVec<T, N>
where
    Align<N>: ValidAlign,
{
    fn from(boxed: AlignedBox<[T], N>) -> Self {
        let elements = AlignedBox::into_raw(boxed);
        // SAFETY: A boxed slice's block is that of a full vector.
        unsafe { Self::from_raw_parts(elements.cast(), elements.len(), elements.len()) }
    }
}

impl<T: Clone, const N: usize> From<&[T]> for AlignedVec<T, N>
where
    Align<N>: ValidAlign,
{
    #[inline]
    fn from(elements: &[T]) -> Self {
        let mut vec = Self::with_capacity(elements.len());
        vec.extend_from_slice(elements);
        vec
    }
}

macro_rules! convert {
    ($([$($params:tt)*] $source:ty => $target:ty: |$value:ident| $body:expr;)*) => {$(
        impl<$($params)* const N: usize> From<$source> for $target
        where
            Align<N>: ValidAlign,
        {
            fn from($value: $source) -> Self {
                $body
            }
        }
    )*};
}

convert! {
    [T: Clone,] &mut [T] => AlignedVec<T, N>: |slice| Self::from(&*slice);
    [T: Clone, const LEN: usize,] &[T; LEN] => AlignedVec<T, N>: |array| Self::from(array.as_slice());
    [T, const LEN: usize,] [T; LEN] => AlignedVec<T, N>: |array| Self::from_iter(array);
    [T,] Vec<T> => AlignedVec<T, N>: |vec| Self::from_iter(vec);
    [T,] Box<[T]> => AlignedVec<T, N>: |boxed| Self::from_iter(boxed);
    [] &str => AlignedVec<u8, N>: |text| Self::from(text.as_bytes());
    [T,] AlignedVec<T, N> => Vec<T>: |vec| Self::from_iter(vec);
    [T,] AlignedVec<T, N> => AlignedBox<[T], N>: |vec| vec.into_boxed_slice();
    [T: Clone,] &[T] => AlignedBox<[T], N>: |slice| AlignedVec::from(slice).into_boxed_slice();
    [T, const LEN: usize,] [T; LEN] => AlignedBox<[T], N>: |array| Self::from_iter(array);
    [T,] Box<[T]> => AlignedBox<[T], N>: |boxed| Self::from_iter(boxed);
    [T,] Vec<T> => AlignedBox<[T], N>: |vec| Self::from_iter(vec);
}
