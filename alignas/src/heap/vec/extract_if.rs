//! Moving out the elements that a closure picks.

use core::fmt;
use core::marker::PhantomData;
use core::mem;
use core::ops::RangeBounds;

use super::AlignedVec;
use super::iter::{Gap, to_range};
use crate::{Align, ValidAlign};

/// The iterator of [`AlignedVec::extract_if`].
#[must_use = "it removes nothing until it is consumed"]
pub struct ExtractIf<'a, T, F> {
    /// Its tail holds the elements not yet seen.
    gap: Gap<'a, T>,
    /// Where the range ends, which is within the tail or at its start.
    end: usize,
    picks: F,
    /// `picks` can write elements, so their type must not vary.
    invariant: PhantomData<&'a mut T>,
}

impl<T, const N: usize> AlignedVec<T, N>
where
    Align<N>: ValidAlign,
{
    /// Removes and returns, one at a time, the elements in `range` that `picks` accepts.
    ///
    /// Those not yet seen stay if the iterator is dropped. If it is forgotten, the vector loses everything from the start
    /// of the range on.
    ///
    /// ```
    /// let mut numbers: alignas::AlignedVec<u8, 64> = alignas::aligned_vec![1, 2, 3, 4];
    /// assert!(numbers.extract_if(.., |number| *number % 2 == 0).eq([2, 4]));
    /// assert_eq!(numbers, [1, 3]);
    /// ```
    #[track_caller]
    pub fn extract_if<F: FnMut(&mut T) -> bool>(
        &mut self,
        range: impl RangeBounds<usize>,
        picks: F,
    ) -> ExtractIf<'_, T, F> {
        let range = to_range(range, self.len);
        let (block, len) = (self.buffer.block(), mem::replace(&mut self.len, range.start));
        // SAFETY: The vector now ends where the range starts, so all later elements are unowned.
        let gap = unsafe { Gap::new(block, &mut self.len, range.start..len) };
        ExtractIf { gap, end: range.end, picks, invariant: PhantomData }
    }
}

impl<T, F: FnMut(&mut T) -> bool> Iterator for ExtractIf<'_, T, F> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        let start = self.gap.start();
        while self.gap.tail.start < self.end {
            let (kept, index) = (self.gap.kept, self.gap.tail.start);
            // SAFETY: `kept <= index`, and the element is the tail's first, so it is initialized and ours. It stays in the
            // tail if `picks` panics. After that nothing can, and it is either returned or joins the kept ones.
            unsafe {
                let element = start.add(index);
                let is_picked = (self.picks)(&mut *element);
                self.gap.tail.start = index + 1;
                if is_picked {
                    return Some(element.read());
                }
                start.add(kept).write(element.read());
            }
            self.gap.kept = kept + 1;
        }
        None
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.end - self.gap.tail.start))
    }
}

impl<T, F> fmt::Debug for ExtractIf<'_, T, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ExtractIf").finish_non_exhaustive()
    }
}
