//! Empty, enormous and failed allocations.

use alignas::{AlignedBox, AlignedBytes, AlignedVec, Alignment, AllocError};

use crate::allocator::{assert_no_leak, live_bytes, out_of_memory, zeroed_bytes};

const MAX: usize = isize::MAX as usize;

fn page() -> Alignment {
    Alignment::new(4096).unwrap()
}

#[test]
fn empty_buffers_are_aligned_and_allocate_nothing() {
    const EMPTY: AlignedVec<u8, 4096> = AlignedVec::new();
    let addresses = out_of_memory(|| {
        [
            EMPTY.as_ptr().addr(),
            AlignedVec::<u8, 4096>::zeroed(0).as_ptr().addr(),
            AlignedVec::<(), 4096>::from([(); 9]).as_ptr().addr(),
            AlignedBox::<[u8; 0], 4096>::new([]).as_ptr().addr(),
            AlignedBox::<str, 4096>::from("").as_ptr().addr(),
            AlignedBytes::zeroed(0, page()).clone().as_ptr().addr(),
        ]
    });
    assert_eq!(addresses.map(|address| address % 4096), [0; 6]);
}

#[test]
fn overflow_is_an_error_and_the_contents_survive() {
    let mut vec = AlignedVec::<u8, 64>::from([1, 2, 3]);
    // The last fits a `Layout`, but not with the slack.
    for additional in [usize::MAX, MAX, MAX - 63 - 3] {
        assert_eq!(vec.try_reserve(additional), Err(AllocError::CapacityOverflow));
        assert_eq!(vec.try_reserve_exact(additional), Err(AllocError::CapacityOverflow));
    }
    assert_eq!(vec, [1, 2, 3]);
    assert_eq!(AlignedVec::<u32, 64>::try_zeroed(MAX / 2), Err(AllocError::CapacityOverflow));
    assert_eq!(AlignedVec::<(), 64>::from([()]).try_reserve(usize::MAX), Err(AllocError::CapacityOverflow));
    assert_eq!(AlignedBytes::try_zeroed(MAX, page()), Err(AllocError::CapacityOverflow));
}

#[test]
#[should_panic = "capacity overflow"]
fn overflow_panics_in_the_infallible_forms() {
    AlignedVec::<u64, 64>::new().reserve(MAX);
}

#[test]
fn a_failed_allocation_is_an_error() {
    let errors = out_of_memory(|| {
        [
            AlignedVec::<u8, 64>::try_with_capacity(1).err(),
            AlignedVec::<u8, 64>::try_zeroed(1).err(),
            AlignedBox::<u8, 64>::try_new(1).err(),
            AlignedBox::<u8, 64>::try_zeroed().err(),
            AlignedBytes::try_zeroed(1, page()).err(),
        ]
    });
    assert!(errors.iter().all(|error| matches!(error, Some(AllocError::OutOfMemory(_)))), "{errors:?}");
}

#[test]
fn zeros_come_from_the_allocator() {
    let before = zeroed_bytes();
    let vec = AlignedVec::<[f32; 2], 64>::zeroed(1000);
    let pairs = AlignedVec::<(u32, u32), 64>::from_zeroable(1000);
    let bytes = AlignedBytes::zeroed(8000, page());
    assert!(zeroed_bytes() - before >= 24_000);
    assert!(vec == [[0.0; 2]; 1000] && pairs == [(0, 0); 1000] && *bytes == [0; 8000]);
}

#[test]
fn the_overhead_is_as_documented() {
    for (alignment, len, overhead) in [(8, 100, 0), (64, 1, 64), (512, 1, 512), (4096, 4095, 0), (4096, 4096, 4096)] {
        assert_no_leak(|| {
            let (before, alignment) = (live_bytes(), Alignment::new(alignment).unwrap());
            let bytes = AlignedBytes::zeroed(len, alignment);
            assert_eq!(live_bytes() - before, len as isize + overhead);
            assert!(alignment.is_aligned_ptr(bytes.as_ptr()));
        });
    }
}

#[test]
fn a_splice_that_fits_keeps_the_buffer() {
    let mut vec = AlignedVec::<u8, 64>::from_elem(1, 4);
    let before = (vec.as_ptr(), vec.capacity());
    vec.splice(..1, [9]);
    assert_eq!(((vec.as_ptr(), vec.capacity()), vec.as_slice()), (before, &[9, 1, 1, 1][..]));
}
