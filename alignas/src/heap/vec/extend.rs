//! Adding many elements at once.

use core::mem::MaybeUninit;
use core::ops::RangeBounds;
use core::{iter, slice};

use super::iter::to_range;
use super::{AlignedVec, IntoIter};
use crate::{Align, ValidAlign};

/// Fills the start of a vector's spare capacity, and counts each element only once it is written.
///
/// The count joins the length when this is dropped, be that by a panic. Keeping it in a local until
/// then lets the compiler vectorize the loops, or turn them into `memcpy`.
struct Appender<'a> {
    len: &'a mut usize,
    count: usize,
}

impl Drop for Appender<'_> {
    #[inline]
    fn drop(&mut self) {
        *self.len += self.count;
    }
}

/// # Safety
///
/// `spare` must start at the end of the elements that `len` counts, in the same vector.
#[inline]
unsafe fn clone_each<T: Clone>(spare: &mut [MaybeUninit<T>], len: &mut usize, source: &[T]) {
    let mut appender = Appender { len, count: 0 };
    for (slot, element) in spare[..source.len()].iter_mut().zip(source) {
        slot.write(element.clone());
        appender.count += 1;
    }
}

/// Only in a function of its own does the compiler know that the slices cannot overlap, and turn
/// trivial clones into `memcpy`.
///
/// # Safety
///
/// As for [`clone_each`].
#[inline(never)]
unsafe fn clone_many<T: Clone>(spare: &mut [MaybeUninit<T>], len: &mut usize, source: &[T]) {
    // SAFETY: The contract is the same.
    unsafe { clone_each(spare, len, source) }
}

impl<T, const N: usize> AlignedVec<T, N>
where
    Align<N>: ValidAlign,
{
    /// Appends a clone of each element. Panics unless there is room.
    #[inline]
    fn clone_to_end(&mut self, source: &[T])
    where
        T: Clone,
    {
        let spare: *mut [MaybeUninit<T>] = self.spare_capacity_mut();
        // SAFETY: The spare capacity is this vector's, and lies apart from the length.
        unsafe {
            let (spare, len) = (&mut *spare, &mut self.len);
            if size_of_val(source) <= 16 { clone_each(spare, len, source) } else { clone_many(spare, len, source) }
        }
    }

    /// Appends up to `room` elements, and panics unless they fit. False if the iterator ran out first.
    #[inline]
    fn append_up_to(&mut self, room: usize, elements: &mut impl Iterator<Item = T>) -> bool {
        let spare: *mut T = self.spare_capacity_mut()[..room].as_mut_ptr().cast();
        let mut appender = Appender { len: &mut self.len, count: 0 };
        while appender.count < room {
            let Some(element) = elements.next() else { return false };
            // SAFETY: The index is within the spare capacity.
            unsafe { spare.add(appender.count).write(element) };
            appender.count += 1;
        }
        true
    }

    /// Appends a clone of each element.
    #[inline]
    #[track_caller]
    pub fn extend_from_slice(&mut self, source: &[T])
    where
        T: Clone,
    {
        self.reserve(source.len());
        self.clone_to_end(source);
    }

    /// Appends a clone of each element in `range`.
    #[track_caller]
    pub fn extend_from_within(&mut self, range: impl RangeBounds<usize>)
    where
        T: Clone,
    {
        let range = to_range(range, self.len);
        self.reserve(range.len());
        // SAFETY: The range is within the elements, which `clone_to_end` neither moves nor touches.
        let source = unsafe { slice::from_raw_parts(self.as_ptr().add(range.start), range.len()) };
        self.clone_to_end(source);
    }

    /// Truncates to `len`, or fills up to it with `value`.
    #[track_caller]
    pub fn resize(&mut self, len: usize, value: T)
    where
        T: Clone,
    {
        if len > self.len {
            self.reserve(len - self.len);
            self.resize_with(len - 1, || value.clone());
            self.push(value);
        } else {
            self.truncate(len);
        }
    }

    /// Truncates to `len`, or fills up to it with what `make` returns.
    #[track_caller]
    pub fn resize_with(&mut self, len: usize, make: impl FnMut() -> T) {
        let Some(missing) = len.checked_sub(self.len) else { return self.truncate(len) };
        self.reserve(missing);
        self.append_up_to(missing, &mut iter::repeat_with(make));
    }

    /// Replaces `range`, and returns the elements that were there.
    ///
    /// Unlike `Vec`'s, it consumes `replacement` at once. If that panics, the vector is unchanged.
    #[track_caller]
    pub fn splice(
        &mut self,
        range: impl RangeBounds<usize>,
        replacement: impl IntoIterator<Item = T>,
    ) -> IntoIter<T, N> {
        let (range, mut replacement) = (to_range(range, self.len), Self::from_iter(replacement));
        let (start, added) = (range.start, replacement.len);
        self.reserve(added.saturating_sub(range.len()));
        let removed: Self = self.drain(range).collect();
        self.append(&mut replacement);
        self[start..].rotate_right(added);
        removed.into_iter()
    }
}

impl<T, const N: usize> Extend<T> for AlignedVec<T, N>
where
    Align<N>: ValidAlign,
{
    #[inline]
    fn extend<I: IntoIterator<Item = T>>(&mut self, elements: I) {
        // The hint only sizes the buffer: every write is bounded by the room that there really is.
        let mut elements = elements.into_iter();
        self.reserve(elements.size_hint().0);
        loop {
            if !self.append_up_to(self.capacity() - self.len, &mut elements) {
                return;
            }
            let Some(element) = elements.next() else { return };
            self.reserve(elements.size_hint().0.saturating_add(1));
            self.push(element);
        }
    }
}

impl<'a, T: Copy, const N: usize> Extend<&'a T> for AlignedVec<T, N>
where
    Align<N>: ValidAlign,
{
    #[inline]
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, elements: I) {
        self.extend(elements.into_iter().copied());
    }
}

impl<T, const N: usize> FromIterator<T> for AlignedVec<T, N>
where
    Align<N>: ValidAlign,
{
    #[inline]
    fn from_iter<I: IntoIterator<Item = T>>(elements: I) -> Self {
        let elements = elements.into_iter();
        let mut vec = Self::with_capacity(elements.size_hint().0);
        vec.extend(elements);
        vec
    }
}
