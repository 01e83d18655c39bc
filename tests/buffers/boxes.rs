//! `AlignedBox` and `AlignedBytes`.

use std::fmt::Debug;
use std::thread;

use alignas::{Aligned, AlignedBox, AlignedBytes, Alignment};
use bytemuck::PodCastError;

use crate::allocator::assert_no_leak;

#[test]
fn a_large_zeroed_box_stays_off_the_stack() {
    type Frame = [u8; 16 << 20];
    let on_a_small_stack = thread::Builder::new().stack_size(256 << 10).spawn(|| {
        let frames: [AlignedBox<Frame, 4096>; 2] = [
            AlignedBox::zeroed(),
            // SAFETY: Zeros are valid bytes.
            unsafe { AlignedBox::<Frame, 4096>::new_zeroed().assume_init() },
        ];
        frames.map(|frame| (frame.as_ptr().addr() % 4096, frame[0], frame[frame.len() - 1]))
    });
    assert_eq!(on_a_small_stack.unwrap().join().unwrap(), [(0, 0, 0); 2]);
}

#[test]
fn values_go_in_and_out() {
    assert_no_leak(|| {
        let mut boxed = AlignedBox::<String, 256>::new("a".into());
        boxed.push('b');
        assert_eq!(std::ptr::from_ref::<String>(&boxed).addr() % 256, 0);
        assert_eq!(AlignedBox::into_inner(boxed.clone()), "ab");
        assert_eq!(*AlignedBox::<_, 64>::pin(7), 7);
        assert_eq!(*AlignedBox::<(u8, u8), 64>::from_zeroable(), (0, 0));
        assert_eq!(AlignedBox::<_, 2>::new(Aligned::<_, 512>::new([1])).as_ptr().addr() % 512, 0);
    });
}

#[test]
fn unsized_values_are_freed_with_their_layout() {
    assert_no_leak(|| {
        let text = AlignedBox::<str, 64>::from("grüß").clone();
        assert_eq!((&*text, text.as_ptr().addr() % 64), ("grüß", 0));

        let mut slice = AlignedBox::<[String], 64>::new_uninit_slice(3);
        slice.iter_mut().for_each(|slot| _ = slot.write("x".into()));
        // SAFETY: Each element was just written.
        assert_eq!(unsafe { slice.assume_init() }.concat(), "xxx");

        let object = AlignedBox::into_raw(AlignedBox::<_, 32>::new(Aligned::<_, 128>::new(vec![1])));
        // SAFETY: It is the same value, from a box with the same `N`.
        assert_eq!(format!("{:?}", unsafe { AlignedBox::<dyn Debug, 32>::from_raw(object) }), "[1]");
    });
}

#[test]
fn bytes_take_every_alignment() {
    for alignment in (0..=16).map(|exponent| Alignment::new(1 << exponent).unwrap()) {
        assert_no_leak(|| {
            let copy = AlignedBytes::from_slice(&[7; 5000], alignment).clone();
            assert!(alignment.is_aligned_ptr(copy.as_ptr()) && copy.alignment() == alignment && *copy == [7; 5000]);
        });
    }
}

#[test]
fn views_need_the_alignment_and_a_whole_number_of_elements() {
    let bytes = AlignedBytes::from_slice(&[1; 6], Alignment::of::<u16>());
    assert_eq!(bytes.view::<u16>(), Ok(&[257; 3][..]));
    assert_eq!(bytes.view::<[u16; 2]>(), Err(PodCastError::OutputSliceWouldHaveSlop));
    assert_eq!(bytes.view::<u32>(), Err(PodCastError::TargetAlignmentGreaterAndInputNotAligned));
}
