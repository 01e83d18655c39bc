//! Inserting, removing and moving elements.

use core::ptr;

use super::AlignedVec;
use super::iter::Gap;
use crate::{Align, ValidAlign};

#[cold]
#[inline(never)]
#[track_caller]
fn out_of_bounds(index: usize, len: usize) -> ! {
    panic!("index {index} is out of bounds for a vector of length {len}")
}

impl<T, const N: usize> AlignedVec<T, N>
where
    Align<N>: ValidAlign,
{
    /// Appends an element.
    #[inline]
    #[track_caller]
    pub fn push(&mut self, value: T) {
        let len = self.len;
        if len == self.capacity() {
            // SAFETY: The buffer is full.
            unsafe { self.buffer.grow(len, 1) };
        }
        // SAFETY: There is room at `len`, and it is initialized before the length covers it.
        unsafe { self.as_mut_ptr().add(len).write(value) };
        self.len = len + 1;
    }

    /// Removes the last element.
    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        // SAFETY: The element is initialized, and the length no longer covers it.
        Some(unsafe { self.as_ptr().add(self.len).read() })
    }

    /// Removes the last element if `predicate` accepts it.
    pub fn pop_if(&mut self, predicate: impl FnOnce(&mut T) -> bool) -> Option<T> {
        if predicate(self.last_mut()?) { self.pop() } else { None }
    }

    /// Inserts an element at `index`, and shifts the later ones.
    #[inline]
    #[track_caller]
    pub fn insert(&mut self, index: usize, value: T) {
        let Some(later) = self.len.checked_sub(index) else { out_of_bounds(index, self.len) };
        self.reserve(1);
        // SAFETY: `index` is at most the length, and there is room for one more. The write fills the
        // gap that the copy leaves, and nothing in between can panic.
        unsafe {
            let slot = self.as_mut_ptr().add(index);
            slot.copy_to(slot.add(1), later);
            slot.write(value);
        }
        self.len += 1;
    }

    /// Removes the element at `index`, and shifts the later ones.
    #[inline]
    #[track_caller]
    pub fn remove(&mut self, index: usize) -> T {
        if index >= self.len {
            out_of_bounds(index, self.len);
        }
        self.len -= 1;
        // SAFETY: `index` is below the old length. The copy closes the gap that the read leaves.
        unsafe {
            let slot = self.as_mut_ptr().add(index);
            let value = slot.read();
            slot.copy_from(slot.add(1), self.len - index);
            value
        }
    }

    /// Removes the element at `index`, and puts the last one in its place.
    #[inline]
    #[track_caller]
    pub fn swap_remove(&mut self, index: usize) -> T {
        if index >= self.len {
            out_of_bounds(index, self.len);
        }
        self.len -= 1;
        // SAFETY: Both indices are below the old length. The copy fills the gap that the read leaves.
        unsafe {
            let start = self.as_mut_ptr();
            let value = start.add(index).read();
            start.add(index).copy_from(start.add(self.len), 1);
            value
        }
    }

    /// Drops all but the first `len` elements.
    #[inline]
    pub fn truncate(&mut self, len: usize) {
        let Some(excess) = self.len.checked_sub(len) else { return };
        self.len = len;
        // SAFETY: The excess is initialized. The length no longer covers it, so it is dropped only here,
        // even if a destructor panics.
        unsafe { ptr::drop_in_place(ptr::slice_from_raw_parts_mut(self.as_mut_ptr().add(len), excess)) }
    }

    /// Drops all elements, and keeps the capacity.
    #[inline]
    pub fn clear(&mut self) {
        self.truncate(0);
    }

    /// Moves all of `other`'s elements to the end.
    #[inline]
    #[track_caller]
    pub fn append(&mut self, other: &mut Self) {
        self.take_tail(other, 0);
    }

    /// Moves the elements from `at` on into a new vector.
    #[must_use = "use `truncate` to drop the other half"]
    #[inline]
    #[track_caller]
    pub fn split_off(&mut self, at: usize) -> Self {
        let mut tail = Self::with_capacity(self.len.saturating_sub(at));
        tail.take_tail(self, at);
        tail
    }

    #[inline]
    #[track_caller]
    fn take_tail(&mut self, source: &mut Self, start: usize) {
        let Some(count) = source.len.checked_sub(start) else { out_of_bounds(start, source.len) };
        self.reserve(count);
        source.len = start;
        // SAFETY: There is room, and the elements lie in another vector, which no longer owns them.
        unsafe { self.copy_to_end(source.as_ptr().add(start), count) }
    }

    /// Keeps only the elements that `keep` accepts, in their order.
    pub fn retain(&mut self, mut keep: impl FnMut(&T) -> bool) {
        self.retain_mut(|element| keep(element));
    }

    /// [`retain`](Self::retain), where `keep` may change the elements.
    pub fn retain_mut(&mut self, mut keep: impl FnMut(&mut T) -> bool) {
        // SAFETY: `compact` gives an initialized element, to which nothing else refers.
        self.compact(0, |element, _| keep(unsafe { &mut *element }));
    }

    /// Removes each element that equals the one before it.
    pub fn dedup(&mut self)
    where
        T: PartialEq,
    {
        self.dedup_by(|element, previous| element == previous);
    }

    /// Removes each element whose key equals that of the one before it.
    pub fn dedup_by_key<K: PartialEq>(&mut self, mut key: impl FnMut(&mut T) -> K) {
        self.dedup_by(|element, previous| key(element) == key(previous));
    }

    /// Removes each element for which `same(element, previous)` holds.
    pub fn dedup_by(&mut self, mut same: impl FnMut(&mut T, &mut T) -> bool) {
        // SAFETY: `compact` gives an initialized element. The first is always kept, so another one precedes the place.
        self.compact(1, |element, place| unsafe { !same(&mut *element, &mut *place.sub(1)) });
    }

    /// Keeps the first `trusted` elements, and then those that `keep` accepts. It gets the element, and the place after the
    /// last one kept.
    #[inline]
    fn compact(&mut self, trusted: usize, mut keep: impl FnMut(*mut T, *mut T) -> bool) {
        let (start, end, mut first) = (self.as_mut_ptr(), self.len, trusted);
        // Until an element goes, none moves.
        loop {
            if first >= end {
                return;
            }
            // SAFETY: The index is below the length.
            let element = unsafe { start.add(first) };
            if !keep(element, element) {
                break;
            }
            first += 1;
        }
        self.len = first;
        // SAFETY: The length covers the elements kept, and the gap's tail those not yet seen. The one between is dropped here.
        let mut gap = unsafe {
            let gap = Gap::<T>::new(self.buffer.block(), &mut self.len, first + 1..end);
            start.add(first).drop_in_place();
            gap
        };
        while gap.tail.start < end {
            // SAFETY: `kept < tail.start < end`, so the element is initialized and its new place is not. The element leaves
            // the tail before it is moved or dropped, and joins the kept ones after it has moved, so wherever this panics
            // the gap knows each element's place.
            unsafe {
                let (element, place) = (start.add(gap.tail.start), start.add(gap.kept));
                let is_kept = keep(element, place);
                gap.tail.start += 1;
                if is_kept {
                    ptr::copy_nonoverlapping(element, place, 1);
                    gap.kept += 1;
                } else {
                    element.drop_in_place();
                }
            }
        }
    }
}
