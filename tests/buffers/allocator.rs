//! An allocator that gives no more than it must, checks what comes back, and fails on demand.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::{ptr, slice};

/// Addresses wander within this span, so that a stricter alignment is met only by chance.
const SPAN: usize = 8192;
const GUARD: [u8; 16] = [0xFD; 16];
const GARBAGE: u8 = 0xAB;

pub(crate) struct Checking;

/// Lies before the front guard of each allocation.
#[derive(Clone, Copy)]
struct Record {
    asked: Layout,
    offset: usize,
    outer: Layout,
    /// Half the allocations have none, so that a sanitizer sees reads past the end as well.
    back_guard: usize,
}

const PREFIX: usize = size_of::<Record>() + GUARD.len();

thread_local! {
    static CALLS: Cell<usize> = const { Cell::new(0) };
    static LIVE_BYTES: Cell<isize> = const { Cell::new(0) };
    static ZEROED_BYTES: Cell<usize> = const { Cell::new(0) };
    static IS_FAILING: Cell<bool> = const { Cell::new(false) };
}

/// Runs `body` with every allocation on this thread failing.
pub(crate) fn out_of_memory<R>(body: impl FnOnce() -> R) -> R {
    IS_FAILING.set(true);
    let result = body();
    IS_FAILING.set(false);
    result
}

/// The bytes that this thread has allocated and not freed.
pub(crate) fn live_bytes() -> isize {
    LIVE_BYTES.get()
}

/// The bytes that this thread has asked for as zeros.
pub(crate) fn zeroed_bytes() -> usize {
    ZEROED_BYTES.get()
}

#[track_caller]
pub(crate) fn assert_no_leak(body: impl FnOnce()) {
    let before = live_bytes();
    body();
    assert_eq!(live_bytes() - before, 0, "bytes leaked");
}

/// An allocator must not unwind.
fn require(condition: bool, violation: &str) {
    if !condition {
        use std::io::Write;
        let _ = writeln!(std::io::stderr(), "allocator misuse: {violation}");
        std::process::abort();
    }
}

// SAFETY: Each allocation is an aligned part, of the size asked for, of its own allocation from `System`.
// The provided `realloc` goes through these methods, and so always moves.
unsafe impl GlobalAlloc for Checking {
    unsafe fn alloc(&self, asked: Layout) -> *mut u8 {
        require(asked.size() != 0, "asked for zero bytes");
        let call = CALLS.replace(CALLS.get().wrapping_add(1));
        let offset = (PREFIX + call.wrapping_mul(2_654_435_761) % SPAN).next_multiple_of(asked.align());
        let back_guard = call % 2 * GUARD.len();
        let outer = Layout::from_size_align(offset + asked.size() + back_guard, asked.align());
        let Some(outer) = outer.ok().filter(|_| !IS_FAILING.get()) else { return ptr::null_mut() };
        // SAFETY: `outer` is not empty, and holds the prefix, the data and the back guard in turn.
        unsafe {
            let base = System.alloc(outer);
            if base.is_null() {
                return base;
            }
            let data = base.add(offset);
            data.sub(PREFIX).cast::<Record>().write_unaligned(Record { asked, offset, outer, back_guard });
            data.sub(GUARD.len()).copy_from(GUARD.as_ptr(), GUARD.len());
            data.write_bytes(GARBAGE, asked.size());
            data.add(asked.size()).copy_from(GUARD.as_ptr(), back_guard);
            LIVE_BYTES.set(LIVE_BYTES.get() + asked.size() as isize);
            data
        }
    }

    unsafe fn alloc_zeroed(&self, asked: Layout) -> *mut u8 {
        ZEROED_BYTES.set(ZEROED_BYTES.get().wrapping_add(asked.size()));
        // SAFETY: The caller's guarantees hold for `alloc`, whose result has this size.
        unsafe {
            let data = self.alloc(asked);
            if !data.is_null() {
                data.write_bytes(0, asked.size());
            }
            data
        }
    }

    unsafe fn dealloc(&self, data: *mut u8, layout: Layout) {
        // SAFETY: `data` came from `alloc`, which laid all of this out. If not, a guard shows it.
        unsafe {
            let front = slice::from_raw_parts(data.sub(GUARD.len()), GUARD.len());
            require(front == GUARD, "freed a pointer that is not an allocation, or wrote before one");
            let Record { asked, offset, outer, back_guard } = data.sub(PREFIX).cast::<Record>().read_unaligned();
            require(layout == asked, "freed with another layout");
            let back = slice::from_raw_parts(data.add(asked.size()), back_guard);
            require(back == &GUARD[..back_guard], "wrote past the end");
            data.sub(PREFIX).write_bytes(GARBAGE, PREFIX + asked.size());
            LIVE_BYTES.set(LIVE_BYTES.get() - asked.size() as isize);
            System.dealloc(data.sub(offset), outer);
        }
    }
}
