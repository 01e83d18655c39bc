//! Adding many elements at once.

use core::iter;
use core::mem::MaybeUninit;
use core::ops::RangeBounds;

use super::iter::to_range;
use super::{AlignedVec, Drain};
use crate::{Align, ValidAlign};

/// Adds the elements written to the length when it is dropped, be that by a panic. Counting in a local
/// lets the compiler vectorize the loops, or turn them into `memcpy`.
struct Written<'a> {
    len: &'a mut usize,
    count: usize,
}

impl Drop for Written<'_> {
    #[inline]
    fn drop(&mut self) {
        *self.len += self.count;
    }
}

/// `spare` and `len` must come from `split_at_spare`, as for `fill`.
#[inline]
fn clone_into<T: Clone>(spare: &mut [MaybeUninit<T>], len: &mut usize, source: &[T]) {
    #[inline]
    fn clone_each<T: Clone>(spare: &mut [MaybeUninit<T>], len: &mut usize, source: &[T]) {
        let mut written = Written { len, count: 0 };
        for (slot, element) in spare[..source.len()].iter_mut().zip(source) {
            slot.write(element.clone());
            written.count += 1;
        }
    }

    /// Only in a function of its own does the compiler know that the slices cannot overlap, and turn
    /// trivial clones into `memcpy`.
    #[inline(never)]
    fn clone_many<T: Clone>(spare: &mut [MaybeUninit<T>], len: &mut usize, source: &[T]) {
        clone_each(spare, len, source);
    }

    if size_of_val(source) <= 16 { clone_each(spare, len, source) } else { clone_many(spare, len, source) }
}

/// Returns false if the iterator ran out before the room did.
#[inline]
fn fill<T>(spare: &mut [MaybeUninit<T>], len: &mut usize, elements: &mut impl Iterator<Item = T>) -> bool {
    let mut written = Written { len, count: 0 };
    while written.count < spare.len() {
        let Some(element) = elements.next() else { return false };
        spare[written.count].write(element);
        written.count += 1;
    }
    true
}

impl<T, const N: usize> AlignedVec<T, N>
where
    Align<N>: ValidAlign,
{
    /// Appends a clone of each element.
    #[inline]
    #[track_caller]
    pub fn extend_from_slice(&mut self, source: &[T])
    where
        T: Clone,
    {
        self.reserve(source.len());
        let (_, spare, len) = self.split_at_spare();
        clone_into(spare, len, source);
    }

    /// Appends a clone of each element in `range`.
    #[track_caller]
    pub fn extend_from_within(&mut self, range: impl RangeBounds<usize>)
    where
        T: Clone,
    {
        let range = to_range(range, self.len);
        self.reserve(range.len());
        let (elements, spare, len) = self.split_at_spare();
        clone_into(spare, len, &elements[range]);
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
        let (_, spare, len) = self.split_at_spare();
        fill(&mut spare[..missing], len, &mut iter::repeat_with(make));
    }

    /// Replaces `range`, and returns the elements that were there.
    ///
    /// Unlike `Vec`'s, it consumes `replacement` at once.
    #[track_caller]
    pub fn splice(&mut self, range: impl RangeBounds<usize>, replacement: impl IntoIterator<Item = T>) -> Drain<'_, T> {
        let range = to_range(range, self.len);
        let later = self.len - range.end;
        self.extend(replacement);
        self[range.end..].rotate_left(later);
        self.drain(range)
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
            let (_, spare, len) = self.split_at_spare();
            if !fill(spare, len, &mut elements) {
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
