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
    /// Unlike `from`, it lets the elements be coerced.
    #[doc(hidden)]
    #[inline]
    pub fn __from_array<const LEN: usize>(array: [T; LEN]) -> Self {
        let mut vec = Self::with_capacity(LEN);
        // SAFETY: The buffer is new and has room for the elements, which the array no longer owns.
        unsafe { vec.copy_to_end(mem::ManuallyDrop::new(array).as_ptr(), LEN) };
        vec
    }

    #[inline]
    pub(super) fn append_std(&mut self, mut other: Vec<T>) {
        self.reserve(other.len());
        // SAFETY: There is room, and the elements lie in another buffer, which then no longer owns them.
        unsafe {
            self.copy_to_end(other.as_ptr(), other.len());
            other.set_len(0);
        }
    }

    fn into_std(mut self) -> Vec<T> {
        let mut other = Vec::with_capacity(self.len);
        // SAFETY: The new buffer has room for the elements, which this one no longer owns.
        unsafe {
            ptr::copy_nonoverlapping(self.as_ptr(), other.as_mut_ptr(), self.len);
            other.set_len(mem::take(&mut self.len));
        }
        other
    }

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
        // SAFETY: The buffer is new, and has room for them.
        unsafe { vec.clone_to_end(elements) };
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
    [T, const LEN: usize,] [T; LEN] => AlignedVec<T, N>: |array| Self::__from_array(array);
    [T,] Vec<T> => AlignedVec<T, N>: |vec| Self::from_iter(vec);
    [T,] Box<[T]> => AlignedVec<T, N>: |boxed| Self::from_iter(boxed);
    [] &str => AlignedVec<u8, N>: |text| Self::from(text.as_bytes());
    [T,] AlignedVec<T, N> => Vec<T>: |vec| vec.into_std();
    [T,] AlignedVec<T, N> => AlignedBox<[T], N>: |vec| vec.into_boxed_slice();
    [T: Clone,] &[T] => AlignedBox<[T], N>: |slice| AlignedVec::from(slice).into_boxed_slice();
    [T, const LEN: usize,] [T; LEN] => AlignedBox<[T], N>: |array| Self::from_iter(array);
    [T,] Box<[T]> => AlignedBox<[T], N>: |boxed| Self::from_iter(boxed);
    [T,] Vec<T> => AlignedBox<[T], N>: |vec| Self::from_iter(vec);
}
