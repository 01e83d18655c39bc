//! Adding many elements at once.

use alloc::vec;
use core::mem::{MaybeUninit, needs_drop};
use core::ops::RangeBounds;
use core::{ptr, slice};

use super::iter::to_range;
use super::{AlignedVec, IntoIter};
use crate::heap::block::Fill;
use crate::heap::or_fail;
use crate::heap::raw_vec::RawVec;
use crate::heap::specialize::{downcast, is_plain, is_plain_zero};
use crate::{Align, ValidAlign};

/// So few elements are cloned faster on the spot than by a call.
const FEW: usize = 4;

/// A vector's length while elements are written after it. It is stored when this is dropped, be that by a panic.
///
/// Keeping it in a local until then lets the compiler vectorize the loops, or turn them into `memcpy`.
struct Length<'a> {
    stored: &'a mut usize,
    current: usize,
}

impl<'a> Length<'a> {
    #[inline(always)]
    fn new(stored: &'a mut usize) -> Self {
        Self { current: *stored, stored }
    }
}

impl Drop for Length<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        *self.stored = self.current;
    }
}

/// # Safety
///
/// `spare` must start at the end of the elements that `len` counts, in the same vector.
#[inline(always)]
unsafe fn clone_into<T: Clone>(spare: &mut [MaybeUninit<T>], len: &mut usize, source: &[T]) {
    let mut len = Length::new(len);
    for (slot, element) in spare.iter_mut().zip(source) {
        slot.write(element.clone());
        len.current += 1;
    }
}

/// Only in a function of its own does the compiler know that the slices cannot overlap, and turn trivial clones into
/// `memcpy`.
///
/// # Safety
///
/// As for [`clone_into`].
#[inline(never)]
unsafe fn clone_apart<T: Clone>(spare: &mut [MaybeUninit<T>], len: &mut usize, source: &[T]) {
    // SAFETY: The contract is the same.
    unsafe { clone_into(spare, len, source) }
}

impl<T, const N: usize> AlignedVec<T, N>
where
    Align<N>: ValidAlign,
{
    /// `len` clones of `value`, as `vec![value; len]` gives. For a number that is zero, pages cost nothing until they are used.
    #[must_use]
    #[inline]
    #[track_caller]
    pub fn from_elem(value: T, len: usize) -> Self
    where
        T: Clone,
    {
        if is_plain_zero(&value) {
            // Each element is then a copy of it.
            return Self { buffer: or_fail(RawVec::allocate(len, Fill::Zeros)), len };
        }
        let mut vec = Self::with_capacity(len);
        // SAFETY: There is room for them.
        unsafe { vec.repeat_to_end(value, len) };
        vec
    }

    /// Moves or copies elements to the end.
    ///
    /// # Safety
    ///
    /// There must be room for them. They must lie outside that room, and be `Copy` or no longer owned by anything else.
    #[inline(always)]
    pub(super) unsafe fn copy_to_end(&mut self, source: *const T, count: usize) {
        let len = self.len;
        // SAFETY: The caller vouches for the room and the source.
        unsafe { ptr::copy_nonoverlapping(source, self.as_mut_ptr().add(len), count) };
        self.len = len + count;
    }

    /// # Safety
    ///
    /// There must be room for them, and they must lie outside that room.
    #[inline(always)]
    pub(super) unsafe fn clone_to_end(&mut self, source: &[T])
    where
        T: Clone,
    {
        // SAFETY: Plain elements are `Copy`. The room starts at the end of the elements, and lies apart from the length.
        unsafe {
            if is_plain::<T>() {
                self.copy_to_end(source.as_ptr(), source.len());
            } else {
                let spare = slice::from_raw_parts_mut(self.as_mut_ptr().add(self.len).cast(), source.len());
                if needs_drop::<T>() || source.len() <= FEW {
                    clone_into(spare, &mut self.len, source);
                } else {
                    clone_apart(spare, &mut self.len, source);
                }
            }
        }
    }

    /// Appends `count - 1` clones, and then the value itself.
    ///
    /// # Safety
    ///
    /// There must be room for them.
    #[inline]
    unsafe fn repeat_to_end(&mut self, value: T, count: usize)
    where
        T: Clone,
    {
        let (start, end) = (self.as_mut_ptr(), self.len + count);
        let mut len = Length::new(&mut self.len);
        // SAFETY: Every write is within the room, and is counted after it is made. A plain value of one byte is that byte.
        unsafe {
            if size_of::<T>() == 1 && is_plain::<T>() {
                start.add(len.current).write_bytes(*(&raw const value).cast::<u8>(), count);
                len.current = end;
            } else if count > 0 {
                while len.current < end - 1 {
                    start.add(len.current).write(value.clone());
                    len.current += 1;
                }
                start.add(end - 1).write(value);
                len.current = end;
            }
        }
    }

    /// Appends `count` elements. False if `next` ran out first.
    ///
    /// # Safety
    ///
    /// There must be room for them.
    #[inline(always)]
    unsafe fn append_up_to(&mut self, count: usize, mut next: impl FnMut() -> Option<T>) -> bool {
        let (end, mut added) = (self.as_mut_ptr().wrapping_add(self.len), 0);
        let mut len = Length::new(&mut self.len);
        while added < count {
            let Some(element) = next() else { return false };
            // SAFETY: The place is within the room.
            unsafe { end.add(added).write(element) };
            added += 1;
            len.current += 1;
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
        // SAFETY: There is room now, which no borrowed slice can overlap.
        unsafe { self.clone_to_end(source) }
    }

    /// Appends a clone of each element in `range`.
    #[inline]
    #[track_caller]
    pub fn extend_from_within(&mut self, range: impl RangeBounds<usize>)
    where
        T: Clone,
    {
        let range = to_range(range, self.len);
        let count = range.end - range.start;
        self.reserve(count);
        // SAFETY: The range is within the elements, which `clone_to_end` neither moves nor touches. There is room after them.
        unsafe { self.clone_to_end(slice::from_raw_parts(self.as_ptr().add(range.start), count)) }
    }

    /// Truncates to `len`, or fills up to it with `value`.
    #[inline]
    #[track_caller]
    pub fn resize(&mut self, len: usize, value: T)
    where
        T: Clone,
    {
        if len <= self.len {
            return self.truncate(len);
        }
        let missing = len - self.len;
        self.reserve(missing);
        // SAFETY: There is room now.
        unsafe { self.repeat_to_end(value, missing) }
    }

    /// Truncates to `len`, or fills up to it with what `make` returns.
    #[inline]
    #[track_caller]
    pub fn resize_with(&mut self, len: usize, mut make: impl FnMut() -> T) {
        let Some(missing) = len.checked_sub(self.len) else { return self.truncate(len) };
        self.reserve(missing);
        // SAFETY: There is room now.
        unsafe { self.append_up_to(missing, || Some(make())) };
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
        let (range, mut other) = (to_range(range, self.len), Self::from_iter(replacement));
        let (removed, added, tail) = (range.end - range.start, other.len, self.len - range.end);
        self.reserve(added.saturating_sub(removed));
        other.reserve(removed.saturating_sub(added));
        // SAFETY: The range and the replacement trade places, and each vector has room for its new elements. What is left
        // of the longer one moves over after the tail has made way, or before it closes up. Nothing here can panic.
        unsafe {
            let (here, there, common) = (self.as_mut_ptr().add(range.start), other.as_mut_ptr(), removed.min(added));
            ptr::swap_nonoverlapping(here, there, common);
            ptr::copy_nonoverlapping(here.add(common), there.add(common), removed - common);
            if added != removed {
                ptr::copy(here.add(removed), here.add(added), tail);
            }
            ptr::copy_nonoverlapping(there.add(common), here.add(common), added - common);
        }
        (self.len, other.len) = (range.start + added + tail, removed);
        other.into_iter()
    }

    /// The hint only sizes the buffer: every write is bounded by the room that there really is.
    #[inline(always)]
    fn extend_by_hint(&mut self, mut elements: impl Iterator<Item = T>) {
        let promised = elements.size_hint().0;
        self.reserve(promised);
        // Where the hint is exact the compiler sees that this loop is all, and vectorizes it.
        // SAFETY: There is room for that many.
        if unsafe { self.append_up_to(promised, || elements.next()) } {
            if let Some(element) = elements.next() {
                self.extend_beyond_hint(element, elements);
            }
        }
    }

    #[inline]
    fn extend_beyond_hint(&mut self, mut element: T, mut rest: impl Iterator<Item = T>) {
        loop {
            if self.len == self.capacity() {
                self.reserve(rest.size_hint().0.saturating_add(1));
            }
            self.push(element);
            // SAFETY: That is the room.
            let is_full = unsafe { self.append_up_to(self.capacity() - self.len, || rest.next()) };
            let Some(next) = (if is_full { rest.next() } else { None }) else { return };
            element = next;
        }
    }
}

impl<T, const N: usize> Extend<T> for AlignedVec<T, N>
where
    Align<N>: ValidAlign,
{
    #[inline]
    fn extend<I: IntoIterator<Item = T>>(&mut self, elements: I) {
        // SAFETY: Each of these iterators has one parameter for its items, which are `T`s.
        let elements = match unsafe { downcast::<_, vec::IntoIter<T>>(elements.into_iter()) } {
            Ok(owned) => return self.append_std(owned.collect()),
            Err(elements) => elements,
        };
        // SAFETY: As above.
        match unsafe { downcast::<_, IntoIter<T, N>>(elements) } {
            Ok(mut owned) => {
                self.reserve(owned.len());
                let moved = owned.take_all();
                // SAFETY: There is room, and the elements lie in another buffer, which no longer owns them.
                unsafe { self.copy_to_end(moved.cast(), moved.len()) }
            }
            Err(elements) => self.extend_by_hint(elements),
        }
    }
}

impl<'a, T: Copy, const N: usize> Extend<&'a T> for AlignedVec<T, N>
where
    Align<N>: ValidAlign,
{
    #[inline]
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, elements: I) {
        // SAFETY: A `slice::Iter` whose items are `&'a T` is this one.
        match unsafe { downcast::<_, slice::Iter<'a, T>>(elements.into_iter()) } {
            Ok(elements) => {
                let source = elements.as_slice();
                self.reserve(source.len());
                // SAFETY: There is room, which no borrowed slice can overlap, and the elements are `Copy`.
                unsafe { self.copy_to_end(source.as_ptr(), source.len()) }
            }
            Err(elements) => self.extend_by_hint(elements.copied()),
        }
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
