//! Moving elements out.

use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::{Bound, Range, RangeBounds};
use core::panic::{RefUnwindSafe, UnwindSafe};
use core::{fmt, mem, ptr};

use super::AlignedVec;
use crate::forward::iterate_by_reference;
use crate::heap::block::Block;
use crate::heap::raw_vec::RawVec;
use crate::{Align, ValidAlign};

/// Panics as slicing does unless the range is within `..len`.
#[inline]
#[track_caller]
pub(super) fn to_range(range: impl RangeBounds<usize>, len: usize) -> Range<usize> {
    let start = match range.start_bound() {
        Bound::Included(&start) => Some(start),
        Bound::Excluded(start) => start.checked_add(1),
        Bound::Unbounded => Some(0),
    };
    let end = match range.end_bound() {
        Bound::Included(end) => end.checked_add(1),
        Bound::Excluded(&end) => Some(end),
        Bound::Unbounded => Some(len),
    };
    match (start, end) {
        (Some(start), Some(end)) if start <= end && end <= len => start..end,
        _ => bad_range(start, end, len),
    }
}

#[cold]
#[inline(never)]
#[track_caller]
fn bad_range(start: Option<usize>, end: Option<usize>, len: usize) -> ! {
    let (Some(start), Some(end)) = (start, end) else { panic!("a bound of the range overflows") };
    panic!("range {start}..{end} is out of bounds for a vector of length {len}")
}

/// Owns the initialized elements at `indices` in a block, which must outlive it.
struct Elements<T> {
    block: Block,
    indices: Range<usize>,
    owned: PhantomData<T>,
}

impl<T> Elements<T> {
    #[inline]
    fn as_raw_slice(&self) -> *mut [T] {
        // SAFETY: The indices are within the block, or just past its end.
        let first = unsafe { self.block.data::<T>().add(self.indices.start) };
        ptr::slice_from_raw_parts_mut(first.as_ptr(), self.indices.end - self.indices.start)
    }

    fn as_slice(&self) -> &[T] {
        // SAFETY: The elements are initialized and ours.
        unsafe { &*self.as_raw_slice() }
    }

    #[inline(always)]
    fn take_first(&mut self) -> Option<T> {
        let index = self.indices.start;
        if index == self.indices.end {
            return None;
        }
        self.indices.start = index + 1;
        // SAFETY: The element is initialized, and the range no longer covers it.
        Some(unsafe { self.block.start::<T>().add(index).read() })
    }

    #[inline(always)]
    fn take_last(&mut self) -> Option<T> {
        if self.indices.start == self.indices.end {
            return None;
        }
        self.indices.end -= 1;
        // SAFETY: As in `take_first`.
        Some(unsafe { self.block.start::<T>().add(self.indices.end).read() })
    }
}

impl<T> Drop for Elements<T> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: The elements are initialized, ours, and not used again.
        unsafe { self.as_raw_slice().drop_in_place() }
    }
}

/// A vector with a gap in it, which closes when this is dropped. If it is forgotten, the tail leaks.
pub(super) struct Gap<'a, T> {
    block: Block,
    /// The vector's length, which is brought up to date at the end.
    len: &'a mut usize,
    /// How many elements precede the gap.
    pub(super) kept: usize,
    /// The elements after the gap.
    pub(super) tail: Range<usize>,
    owned: PhantomData<T>,
}

impl<'a, T> Gap<'a, T> {
    /// # Safety
    ///
    /// `block` and `len` must be one vector's. When the gap is dropped, `tail` must start at or after
    /// `kept`, which begins as `len`, and hold initialized elements that nothing else owns.
    #[inline]
    pub(super) unsafe fn new(block: Block, len: &'a mut usize, tail: Range<usize>) -> Self {
        Self { block, kept: *len, len, tail, owned: PhantomData }
    }

    #[inline(always)]
    pub(super) fn start(&self) -> *mut T {
        self.block.start()
    }
}

impl<T> Drop for Gap<'_, T> {
    #[inline]
    fn drop(&mut self) {
        let (start, count) = (self.start(), self.tail.end - self.tail.start);
        if count > 0 && self.kept < self.tail.start {
            // SAFETY: By the contract of `new` both ranges are in the block, which the borrow of the length
            // keeps alive, and the tail's elements are ours to hand back.
            unsafe { ptr::copy(start.add(self.tail.start), start.add(self.kept), count) };
        }
        *self.len = self.kept + count;
    }
}

/// The iterator of [`AlignedVec::drain`].
pub struct Drain<'a, T> {
    // Fields drop in this order, and the second does even if the first panics.
    elements: Elements<T>,
    _gap: Gap<'a, T>,
}

impl<T: RefUnwindSafe> UnwindSafe for Drain<'_, T> {}

/// The iterator that moves the elements out of an [`AlignedVec`].
pub struct IntoIter<T, const N: usize> {
    // As in `Drain`.
    elements: Elements<T>,
    _buffer: RawVec<T, N>,
}

impl<T, const N: usize> AlignedVec<T, N>
where
    Align<N>: ValidAlign,
{
    /// Removes `range`, and returns its elements.
    ///
    /// If the iterator is forgotten, the vector loses everything from the start of the range on.
    #[inline]
    #[track_caller]
    pub fn drain(&mut self, range: impl RangeBounds<usize>) -> Drain<'_, T> {
        let indices = to_range(range, self.len);
        let (block, end) = (self.buffer.block(), mem::replace(&mut self.len, indices.start));
        // SAFETY: The vector now ends where the range starts, so the range and the tail are unowned.
        let gap = unsafe { Gap::new(block, &mut self.len, indices.end..end) };
        Drain { elements: Elements { block, indices, owned: PhantomData }, _gap: gap }
    }
}

impl<T, const N: usize> IntoIterator for AlignedVec<T, N>
where
    Align<N>: ValidAlign,
{
    type Item = T;
    type IntoIter = IntoIter<T, N>;

    #[inline]
    fn into_iter(mut self) -> IntoIter<T, N> {
        let (len, buffer) = (mem::take(&mut self.len), mem::replace(&mut self.buffer, RawVec::new()));
        IntoIter { elements: Elements { block: buffer.block(), indices: 0..len, owned: PhantomData }, _buffer: buffer }
    }
}

impl<T, const N: usize> IntoIter<T, N> {
    /// Gives up the elements, which stay in the buffer for the caller to move.
    #[inline]
    pub(super) fn take_all(&mut self) -> *const [T] {
        let all = self.elements.as_raw_slice();
        self.elements.indices.start = self.elements.indices.end;
        all
    }
}

iterate_by_reference!([T] AlignedVec<T, N>);

impl<T: Clone, const N: usize> Clone for IntoIter<T, N>
where
    Align<N>: ValidAlign,
{
    fn clone(&self) -> Self {
        AlignedVec::from(self.as_slice()).into_iter()
    }
}

macro_rules! iterator {
    ($name:ident, [$($params:tt)*], $ty:ty) => {
        impl<$($params)*> $ty {
            /// The elements not yet returned.
            pub fn as_slice(&self) -> &[T] {
                self.elements.as_slice()
            }
        }

        impl<$($params)*> Iterator for $ty {
            type Item = T;

            #[inline]
            fn next(&mut self) -> Option<T> {
                self.elements.take_first()
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                let len = self.elements.indices.end - self.elements.indices.start;
                (len, Some(len))
            }
        }

        impl<$($params)*> DoubleEndedIterator for $ty {
            #[inline]
            fn next_back(&mut self) -> Option<T> {
                self.elements.take_last()
            }
        }

        impl<$($params)*> ExactSizeIterator for $ty {}
        impl<$($params)*> FusedIterator for $ty {}

        impl<$($params)*> fmt::Debug for $ty
        where
            T: fmt::Debug,
        {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($name)).field(&self.as_slice()).finish()
            }
        }
    };
}

iterator!(Drain, [T], Drain<'_, T>);
iterator!(IntoIter, [T, const N: usize], IntoIter<T, N>);
