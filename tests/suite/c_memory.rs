//! Ownership of memory passes to C and back.

#![cfg(unix)]

use std::ffi::c_void;

use alignas::AllocError;
use alignas::c::{Allocation, aligned_alloc};

unsafe extern "C" {
    fn sum_and_free(bytes: *mut c_void, len: usize) -> u32;
    safe fn allocate_sevens(alignment: usize, len: usize) -> *mut c_void;
}

#[test]
fn c_frees_our_memory() {
    let mut memory = aligned_alloc(256, 300).unwrap();
    assert_eq!((memory.as_ptr().addr() % 256, memory.len()), (0, 512));
    memory[511] = 5;
    // SAFETY: The memory has that length, and is C's to free.
    assert_eq!(unsafe { sum_and_free(memory.into_raw(), 512) }, 5);
}

#[test]
fn we_free_cs_memory() {
    // SAFETY: C initializes that many bytes, and gives them up.
    let (memory, null) =
        unsafe { (Allocation::from_raw(allocate_sevens(64, 128), 128), Allocation::from_raw(std::ptr::null_mut(), 0)) };
    assert_eq!(*memory.unwrap(), [7; 128]);
    assert!(null.is_none());
}

#[test]
fn the_least_arguments_work() {
    assert_eq!([(1, 3), (2, 3), (64, 0)].map(|(align, size)| aligned_alloc(align, size).unwrap().len()), [3, 4, 0]);
}

#[test]
fn failures_are_values() {
    assert!(matches!(aligned_alloc(0, 8), Err(AllocError::InvalidAlignment(_))));
    assert!(matches!(aligned_alloc(24, 8), Err(AllocError::InvalidAlignment(_))));
    assert!(matches!(aligned_alloc(64, usize::MAX), Err(AllocError::CapacityOverflow)));
    #[cfg(target_pointer_width = "64")]
    assert!(matches!(aligned_alloc(64, 1 << 62), Err(AllocError::OutOfMemory(_))));
}
