//! A program that uses `Buffer` with ten element types.

use std::hint::black_box;

use crate::Buffer;

#[inline(never)]
fn exercise<T: Clone + Default>() {
    let (mut first, mut second) = (Buffer::<T>::new(), Buffer::<T>::with_capacity(black_box(8)));
    for _ in 0..black_box(3) {
        first.push(T::default());
        second.push(T::default());
    }
    first.extend_from_slice(black_box(&second));
    second.insert(black_box(1), first.remove(black_box(0)));
    second.resize(black_box(20), T::default());
    first.extend(second.drain(black_box(2)..));
    black_box((first.clone(), &second));
}

pub(crate) fn run() {
    macro_rules! each {
        ($($ty:ty),*) => { $(exercise::<$ty>();)* };
    }
    each!(u8, u16, u32, u64, f32, [u8; 3], [u64; 3], (u32, f64), String, Option<Box<u8>>);
}
