//! The faster ways for particular types do what the plain way does.

use std::cell::Cell;

use alignas::{AlignedVec, aligned_vec};

use crate::allocator::zeroed_bytes;

type Vector<T> = AlignedVec<T, 64>;

thread_local! {
    static CLONES: Cell<usize> = const { Cell::new(0) };
}

/// `Copy`, the size of a number, and without a destructor, yet its `clone` does something.
#[derive(Copy)]
struct Observed(#[expect(dead_code)] u8);

#[expect(clippy::non_canonical_clone_impl)]
impl Clone for Observed {
    fn clone(&self) -> Self {
        CLONES.set(CLONES.get() + 1);
        *self
    }
}

#[test]
fn a_clone_that_does_something_is_always_called() {
    type Operation = fn(&mut Vector<Observed>);
    let operations: [(Operation, usize); 7] = [
        (|vec| _ = vec.clone(), 10),
        (|vec| Vector::new().clone_from(vec), 10),
        (|vec| vec.extend_from_slice(&[Observed(0); 3]), 3),
        (|vec| vec.extend_from_slice(&[Observed(0); 30]), 30),
        (|vec| vec.extend_from_within(2..), 8),
        (|vec| vec.resize(15, Observed(0)), 4),
        (|vec| *vec = aligned_vec![Observed(0); 7], 6),
    ];
    for (operation, expected) in operations {
        CLONES.set(0);
        operation(&mut Vector::from([Observed(0); 10]));
        assert_eq!(CLONES.get(), expected);
    }
}

#[test]
fn only_a_value_of_zero_bytes_comes_from_the_allocator() {
    let before = zeroed_bytes();
    let (negative, high): (Vector<f64>, Vector<u128>) = (aligned_vec![-0.0; 100], aligned_vec![1 << 127; 100]);
    assert_eq!(zeroed_bytes(), before);
    assert!(negative.iter().all(|zero| zero.is_sign_negative()) && high == [1 << 127; 100]);

    let (floats, flags): (Vector<f64>, Vector<bool>) = (aligned_vec![0.0; 100], aligned_vec![false; 100]);
    assert!(zeroed_bytes() - before >= 900);
    assert!(floats == [0.0; 100] && flags == [false; 100]);
}

#[test]
fn references_are_copied_from_any_iterator() {
    let (words, mut vec) = (["a", "b", "c", "d"], Vector::<&str>::new());
    let mut rest = words.iter();
    rest.next();
    vec.extend(rest);
    vec.extend(words.iter().rev().step_by(2));
    vec.extend(&words[..0]);
    assert_eq!(vec, ["b", "c", "d", "d", "b"]);

    // Here the references themselves are the elements.
    let mut references = Vector::<&u8>::new();
    references.extend(&[1, 2]);
    assert_eq!(references, [&1, &2]);
}

#[test]
fn the_macro_takes_what_vec_takes() {
    let (empty, none): (Vector<u8>, Vector<String>) = (aligned_vec![], aligned_vec![String::new(); 0]);
    assert!(empty.is_empty() && none.is_empty());
    let closures: Vector<Box<dyn Fn() -> u8>> = aligned_vec![Box::new(|| 1), Box::new(|| 2),];
    assert!(closures.iter().map(|closure| closure()).eq([1, 2]));
    assert_eq!(closures.as_ptr().addr() % 64, 0);
}
