//! Element types that notice misuse.

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;
use std::fmt::Debug;

pub(crate) trait Element: Clone + Debug + PartialEq + From<u8> {}
impl<T: Clone + Debug + PartialEq + From<u8>> Element for T {}

thread_local! {
    static NEXT_ID: Cell<u64> = const { Cell::new(0) };
    static ALIVE: RefCell<BTreeSet<u64>> = const { RefCell::new(BTreeSet::new()) };
    static FUSE: Cell<Option<usize>> = const { Cell::new(None) };
    static ZERO_SIZED_ALIVE: Cell<isize> = const { Cell::new(0) };
}

/// The payload of the panic that a fuse causes.
pub(crate) struct Blown;

/// Makes `burn` panic once, after this many calls.
pub(crate) fn set_fuse(calls: Option<usize>) {
    FUSE.set(calls);
}

pub(crate) fn burn() {
    if FUSE.replace(FUSE.get().and_then(|calls| calls.checked_sub(1))) == Some(0) {
        // Unlike `panic!`, this prints nothing.
        std::panic::resume_unwind(Box::new(Blown));
    }
}

/// How many `Tracked` and `ZeroSized` values exist on this thread.
pub(crate) fn alive() -> isize {
    ALIVE.with_borrow(BTreeSet::len) as isize + ZERO_SIZED_ALIVE.get()
}

/// Panics if it is used or dropped after it was dropped, as a bitwise copy of it would be.
#[derive(Debug)]
pub(crate) struct Tracked {
    id: u64,
    value: u8,
}

impl Tracked {
    pub(crate) fn value(&self) -> u8 {
        assert!(ALIVE.with_borrow(|alive| alive.contains(&self.id)), "use after drop");
        self.value
    }
}

impl From<u8> for Tracked {
    fn from(value: u8) -> Self {
        let id = NEXT_ID.replace(NEXT_ID.get() + 1);
        ALIVE.with_borrow_mut(|alive| alive.insert(id));
        Self { id, value }
    }
}

impl Clone for Tracked {
    fn clone(&self) -> Self {
        burn();
        Self::from(self.value())
    }
}

impl PartialEq for Tracked {
    fn eq(&self, other: &Self) -> bool {
        burn();
        self.value() == other.value()
    }
}

impl Drop for Tracked {
    fn drop(&mut self) {
        assert!(ALIVE.with_borrow_mut(|alive| alive.remove(&self.id)), "double drop");
        burn();
    }
}

#[derive(Debug, PartialEq)]
pub(crate) struct ZeroSized(());

impl From<u8> for ZeroSized {
    fn from(_: u8) -> Self {
        ZERO_SIZED_ALIVE.set(ZERO_SIZED_ALIVE.get() + 1);
        Self(())
    }
}

impl Clone for ZeroSized {
    fn clone(&self) -> Self {
        Self::from(0)
    }
}

impl Drop for ZeroSized {
    fn drop(&mut self) {
        ZERO_SIZED_ALIVE.set(ZERO_SIZED_ALIVE.get() - 1);
    }
}

/// An iterator with any `size_hint`.
pub(crate) struct Lying<I>(pub(crate) I, pub(crate) usize);

impl<I: Iterator> Iterator for Lying<I> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        self.0.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.1, Some(self.1))
    }
}
