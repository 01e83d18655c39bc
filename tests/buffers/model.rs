//! Random operations, applied alike to a `Vec` and an `AlignedVec`.

use std::mem;

use alignas::{Align, Aligned, AlignedVec, AllocError, ValidAlign, aligned_vec};
use fastrand::Rng;

use crate::allocator::{assert_no_leak, out_of_memory};
use crate::element::{Element, Lying, Tracked, ZeroSized, alive};

const SEEDS: u64 = 12;
const STEPS: usize = 400;

fn partly_used<I: IntoIterator<IntoIter: DoubleEndedIterator>>(elements: I) -> I::IntoIter {
    let mut elements = elements.into_iter();
    drop((elements.next(), elements.next_back()));
    elements
}

fn step<T: Element, const N: usize>(rng: &mut Rng, model: &mut Vec<T>, vec: &mut AlignedVec<T, N>)
where
    Align<N>: ValidAlign,
{
    macro_rules! both {
        (|$v:ident| $operation:expr) => {{
            let expected = {
                let $v = &mut *model;
                $operation
            };
            let $v = &mut *vec;
            assert_eq!($operation, expected, "{}", stringify!($operation));
        }};
    }

    let (len, byte) = (model.len(), rng.u8(..4));
    // Now and then large enough to pass a page, where the form of a block changes.
    let count = if rng.u8(..40) == 0 { 4500 / size_of::<T>().max(1) } else { rng.usize(..12) };
    let index = rng.usize(..=len);
    let range = index..rng.usize(index..=len.min(index + 20));
    let fresh = || (0..count).map(move |n| T::from((n / 2) as u8 ^ byte));

    match rng.u8(..34) {
        0 => both!(|v| v.push(T::from(byte))),
        1 => both!(|v| v.pop()),
        2 => both!(|v| v.insert(index, T::from(byte))),
        3 if index < len => both!(|v| v.remove(index)),
        4 if index < len => both!(|v| v.swap_remove(index)),
        5 => both!(|v| v.truncate(index + 1)),
        6 => both!(|v| v.resize(index + count, T::from(byte))),
        7 => both!(|v| v.resize_with(count, || T::from(byte))),
        8 => both!(|v| v.retain(|element| *element != T::from(byte))),
        9 => both!(|v| v.retain_mut(|element| mem::replace(element, T::from(9)) != T::from(byte))),
        10 => both!(|v| v.dedup()),
        11 => both!(|v| v.drain(range.clone()).rev().take(count).collect::<Vec<T>>()),
        12 => both!(|v| v.splice(range.clone(), fresh()).collect::<Vec<T>>()),
        13 => both!(|v| v.append(&mut fresh().collect())),
        14 => both!(|v| v.split_off(index).to_vec()),
        15 => both!(|v| v.extend(fresh().filter(|element| *element != T::from(byte)))),
        16 => both!(|v| v.extend_from_slice(&fresh().collect::<Vec<T>>())),
        17 => both!(|v| v.extend_from_within(range.clone())),
        18 => both!(|v| v.clone_from(&fresh().collect())),
        19 => both!(|v| *v = mem::take(v).into_boxed_slice().clone().into_vec()),
        20 => both!(|v| *v = v.clone().into_iter().skip(1).rev().take(index).collect()),
        21 => {
            vec.extend(Lying(fresh(), rng.usize(..30)));
            model.extend(fresh());
        }
        22 => {
            vec.shrink_to(index);
            assert!(size_of::<T>() == 0 || vec.capacity() == len);
        }
        23 => {
            vec.reserve_exact(count);
            vec.spare_capacity_mut()[..count].iter_mut().zip(fresh()).for_each(|(slot, new)| _ = slot.write(new));
            // SAFETY: That many were just written.
            unsafe { vec.set_len(len + count) };
            model.extend(fresh());
        }
        24 => {
            let (pointer, len, capacity) = mem::take(vec).into_raw_parts();
            // SAFETY: These are its own parts.
            *vec = unsafe { AlignedVec::from_raw_parts(pointer, len, capacity) };
        }
        25 => {
            let (before, fits) = ((vec.as_ptr(), vec.capacity()), count <= vec.capacity() - len);
            for result in out_of_memory(|| [vec.try_reserve(count), vec.try_reserve_exact(count)]) {
                assert!(if fits { result.is_ok() } else { matches!(result, Err(AllocError::OutOfMemory(_))) });
            }
            assert_eq!((vec.as_ptr(), vec.capacity()), before);
        }
        26 => both!(|v| v.clear()),
        27 => {
            // `Vec` has it only from Rust 1.87.
            let (is_picked, mut expected, mut at) = (|element: &mut T| *element != T::from(byte), Vec::new(), index);
            for _ in range.clone() {
                if expected.len() < count && is_picked(&mut model[at]) {
                    expected.push(model.remove(at));
                } else {
                    at += 1;
                }
            }
            assert_eq!(vec.extract_if(range, is_picked).take(count).collect::<Vec<T>>(), expected);
        }
        28 => both!(|v| v.extend(fresh().collect::<Vec<T>>())),
        29 => both!(|v| v.extend(partly_used(fresh().collect::<Vec<T>>()))),
        30 => both!(|v| v.extend(partly_used(fresh().collect::<AlignedVec<T, N>>()))),
        31 => both!(|v| v.extend(partly_used(fresh().collect::<AlignedVec<T, 2>>()))),
        32 => (*model, *vec) = (vec![T::from(byte); count], aligned_vec![T::from(byte); count]),
        _ => {
            let is_due = |last: &mut T| *last == T::from(byte);
            let expected = model.last_mut().is_some_and(is_due).then(|| model.pop()).flatten();
            assert_eq!(vec.pop_if(is_due), expected);
        }
    }
}

fn agrees_with_vec<T: Element, const N: usize>()
where
    Align<N>: ValidAlign,
{
    // Lets the set of live elements allocate its root, which it keeps.
    drop(T::from(0));
    for seed in 0..SEEDS {
        assert_no_leak(|| {
            let (mut rng, mut model, mut vec) = (Rng::with_seed(seed), Vec::<T>::new(), AlignedVec::<T, N>::new());
            for number in 0..STEPS {
                step(&mut rng, &mut model, &mut vec);
                assert_eq!(vec, model, "seed {seed}, step {number}");
                assert_eq!(vec.as_ptr().addr() % N.max(align_of::<T>()), 0, "seed {seed}, step {number}");
                assert!(vec.capacity() >= vec.len());
            }
        });
        assert_eq!(alive(), 0, "seed {seed}");
    }
}

#[derive(Clone, Debug, PartialEq)]
struct Strict(Aligned<u8, 128>);

impl From<u8> for Strict {
    fn from(byte: u8) -> Self {
        Self(Aligned::new(byte))
    }
}

macro_rules! cases {
    ($($name:ident: $element:ty, $($alignment:literal)+;)*) => {$(
        #[test]
        fn $name() {
            $(agrees_with_vec::<$element, $alignment>();)+
        }
    )*};
}

cases! {
    bytes: u8, 0 16 32 64 512 1024 4096;
    words: u64, 1 64 4096;
    floats: f32, 32;
    elements_that_are_not_numbers: std::cell::Cell<u8>, 64;
    elements_with_destructors: Tracked, 8 64 4096;
    zero_sized_elements: ZeroSized, 64;
    elements_stricter_than_n: Strict, 1 32 256;
}
