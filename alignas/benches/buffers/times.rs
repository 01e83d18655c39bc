//! The buffers beside `Vec`, aligned-vec and rkyv, at alignment 64. An argument picks the rows whose names contain it.
//!
//! As in a real program, every method has several callers, so it is inlined only if it is small.

#![expect(clippy::clone_on_copy, reason = "one body serves all element types")]

mod harness;

use std::hint::black_box;
use std::io::Write;
use std::rc::Rc;

use alignas::{AlignedBytes, AlignedVec, Alignment};

use self::harness::{COLUMNS, Runner};

const KIB: usize = 1 << 10;
const MIB: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq)]
struct Wide([u64; 3]);

/// Its `clone` and `drop` do work.
#[derive(Clone, PartialEq)]
struct Counted(Rc<u8>);

trait Element: Clone {
    fn new(number: usize) -> Self;
    fn key(&self) -> u8;
}

macro_rules! elements {
    ($($ty:ty: |$number:ident| $new:expr, |$this:ident| $key:expr;)*) => {$(
        impl Element for $ty {
            #[inline]
            fn new($number: usize) -> Self {
                $new
            }

            #[inline]
            fn key(&self) -> u8 {
                let $this = self;
                $key
            }
        }
    )*};
}

elements! {
    u8: |number| number as u8, |this| *this;
    u32: |number| number as u32, |this| *this as u8;
    Wide: |number| Self([number as u64; 3]), |this| this.0[0] as u8;
    Counted: |number| Self(Rc::new(number as u8)), |this| *this.0;
}

/// A buffer with room for `$capacity` elements of the type `T`.
#[rustfmt::skip]
macro_rules! buffer {
    ("Vec", $capacity:expr) => { Vec::<T>::with_capacity($capacity) };
    ("AlignedVec", $capacity:expr) => { AlignedVec::<T, 64>::with_capacity($capacity) };
    ("at 4096", $capacity:expr) => { AlignedVec::<T, 4096>::with_capacity($capacity) };
    ("AlignedBytes", $capacity:expr) => { AlignedBytes::with_capacity($capacity, black_box(Alignment::of::<alignas::Align<64>>())) };
    ("aligned-vec", $capacity:expr) => { aligned_vec::AVec::<T, aligned_vec::ConstAlign<64>>::with_capacity(64, $capacity) };
    ("rkyv", $capacity:expr) => { rkyv::util::AlignedVec::<64>::with_capacity($capacity) };
}

/// `$len` clones of `$value`, in the fastest way that each offers.
#[rustfmt::skip]
macro_rules! filled {
    ("Vec", $value:expr, $len:expr) => { vec![$value; $len] };
    ("AlignedVec", $value:expr, $len:expr) => { AlignedVec::<T, 64>::from_elem($value, $len) };
    ("at 4096", $value:expr, $len:expr) => { AlignedVec::<T, 4096>::from_elem($value, $len) };
    ($column:tt, $value:expr, $len:expr) => {{ let mut buffer = buffer!($column, $len); buffer.resize($len, $value); buffer }};
}

#[rustfmt::skip]
macro_rules! collected {
    ("Vec", $elements:expr) => { Vec::<T>::from_iter($elements) };
    ("AlignedVec", $elements:expr) => { AlignedVec::<T, 64>::from_iter($elements) };
    ("aligned-vec", $elements:expr) => { aligned_vec::AVec::<T, aligned_vec::ConstAlign<64>>::from_iter(64, $elements) };
}

/// One row for each length and element type. In a body, `v` is a buffer that holds the `source`, with room for twice
/// that, and `new!`, `fill!` and `collect!` make others of its kind.
macro_rules! rows {
    ($filter:ident, $v:ident, $source:ident, $new:ident, $fill:ident, $collect:ident;
     $($name:literal $lens:tt $($types:tt $columns:tt),+ => $body:block)*) => {$($(
        rows!(@types ($filter $v $source $new $fill $collect) $name $lens $types $columns $body);
    )+)*};
    (@types $names:tt $name:literal $lens:tt [$($ty:ty),*] $columns:tt $body:block) => {
        $(rows!(@row $names $name $lens $ty, $columns $body);)*
    };
    (@row ($filter:ident $($names:ident)*) $name:literal $lens:tt $ty:ty, $columns:tt $body:block) => {
        for len in $lens.into_iter().filter(|_| $name.contains(&$filter)) {
            type T = $ty;
            harness::row(&format!("{}, {len}", $name), stringify!($ty), rows!(@columns ($($names)*) len $columns $body));
        }
    };
    (@columns $names:tt $len:ident [$($column:tt)*] $body:block) => {
        vec![
            rows!(@runner $names $len "Vec" $body), rows!(@runner $names $len "Vec" $body), rows!(@runner $names $len "Vec" $body),
            $(rows!(@runner $names $len $column $body), rows!(@runner $names $len $column $body), rows!(@runner $names $len $column $body),)*
        ]
    };
    (@runner ($v:ident $source:ident $new:ident $fill:ident $collect:ident) $len:ident $column:tt $body:block) => {{
        #[allow(unused_macros)]
        macro_rules! $new { ($capacity:expr) => { buffer!($column, $capacity) } }
        #[allow(unused_macros)]
        macro_rules! $fill { ($value:expr, $count:expr) => { filled!($column, $value, $count) } }
        #[allow(unused_macros)]
        macro_rules! $collect { ($elements:expr) => { collected!($column, $elements) } }
        let source: Vec<T> = (0..$len).map(|index| T::new(index / 2)).collect();
        let mut buffer = buffer!($column, 2 * $len);
        source.iter().for_each(|element| buffer.push(element.clone()));
        let runner: Runner = Box::new(move |count| {
            // Its address keeps the copies from being merged.
            static COPY: std::sync::atomic::AtomicBool = std::sync::atomic::AtomicBool::new(false);
            black_box(&COPY);
            for _ in 0..count {
                #[allow(unused_variables)]
                let ($v, $source) = (black_box(&mut buffer), black_box(&source[..]));
                black_box(&$body);
            }
        });
        ($column, runner)
    }};
}

fn main() {
    let filter = std::env::args().nth(1).unwrap_or_default();
    println!("| Operation, length | Element | {} |\n|{}", COLUMNS.join(" | "), "---|".repeat(COLUMNS.len() + 2));
    rows! {
        filter, v, source, new, fill, collect;

        "push, growing" [16, 4096] [u8] ["AlignedVec" "AlignedBytes" "aligned-vec" "rkyv"], [u32, Wide, Counted] ["AlignedVec" "aligned-vec"] => {
            let mut v = new!(0);
            source.iter().for_each(|element| v.push(element.clone()));
            v
        }
        "push, reserved" [16, 4096] [u8] ["AlignedVec" "AlignedBytes" "aligned-vec" "rkyv"], [u32, Wide, Counted] ["AlignedVec" "aligned-vec"] => {
            v.clear();
            source.iter().for_each(|element| v.push(element.clone()));
        }
        "write_all of 4 bytes" [4096] [u8] ["AlignedVec" "AlignedBytes" "rkyv"] => {
            v.clear();
            (0..source.len() as u32 / 4).for_each(|word| v.write_all(&word.to_le_bytes()).unwrap());
        }
        // aligned-vec 0.6.4 copies the bytes here without calling `clone`, which frees a `Counted` twice.
        "extend_from_slice" [4, 1024] [u8] ["AlignedVec" "AlignedBytes" "aligned-vec" "rkyv"], [u32, Wide] ["AlignedVec" "aligned-vec"], [Counted] ["AlignedVec"] => {
            v.clear();
            v.extend_from_slice(source);
            v.extend_from_slice(source);
        }
        "extend from &[T]" [4, 1024] [u8, u32, Wide] ["AlignedVec"] => { v.clear(); v.extend(source) }
        "extend from Vec" [4, 1024] [u8, u32, Wide, Counted] ["AlignedVec"] => { v.clear(); v.extend(source.to_vec()) }
        "extend from map" [4, 1024] [u8, u32, Wide] ["AlignedVec"] => { v.clear(); v.extend((0..source.len()).map(T::new)) }
        "extend from filter" [4, 1024] [u8, u32, Wide, Counted] ["AlignedVec"] => {
            v.clear();
            v.extend(source.iter().filter(|element| element.key() % 4 != 0).cloned());
        }
        "extend_from_within" [4, 1024] [u8, u32, Wide, Counted] ["AlignedVec"] => { v.truncate(source.len()); v.extend_from_within(..) }
        "collect" [4, 1024] [u8, u32, Wide, Counted] ["AlignedVec" "aligned-vec"] => { collect!(source.iter().cloned()) }
        "clone" [4, 1500] [u8] ["AlignedVec" "AlignedBytes" "aligned-vec" "rkyv"], [u32, Wide, Counted] ["AlignedVec" "aligned-vec"] => { v.clone() }
        "clone_from" [4, 1500] [u8, u32, Wide, Counted] ["AlignedVec" "aligned-vec"] => {
            let mut copy = new!(source.len());
            copy.clone_from(v);
            copy.clone_from(v);
            copy
        }
        "vec![x; n]" [4, 1024] [u8] ["AlignedVec" "AlignedBytes" "aligned-vec" "rkyv"], [u32, Wide, Counted] ["AlignedVec" "aligned-vec"] => {
            fill!(source[3].clone(), source.len())
        }
        "resize" [4, 1024] [u8] ["AlignedVec" "AlignedBytes" "aligned-vec" "rkyv"], [u32, Wide, Counted] ["AlignedVec" "aligned-vec"] => {
            v.clear();
            v.resize(source.len(), source[3].clone());
        }
        "split_off and append" [4, 1024] [u8, u32, Wide, Counted] ["AlignedVec"] => {
            let mut tail = v.split_off(source.len() / 2);
            v.append(black_box(&mut tail));
        }
        "insert and remove" [4, 1024] [u8, u32, Wide, Counted] ["AlignedVec" "aligned-vec"] => {
            let element = v.remove(black_box(1));
            v.insert(black_box(2), element);
        }
        "swap_remove and pop" [4, 1024] [u8, u32, Wide, Counted] ["AlignedVec"] => {
            v.extend_from_slice(source);
            while let Some(last) = v.pop().filter(|_| !v.is_empty()) {
                black_box((last, v.swap_remove(0)));
            }
        }
        "retain" [4, 1024] [u8, u32, Wide, Counted] ["AlignedVec"] => { v.clear(); v.extend_from_slice(source); v.retain(|it| it.key() % 4 != 1) }
        "retain all" [1024] [u8, u32, Wide, Counted] ["AlignedVec"] => { let absent = black_box(999); v.retain(|it| u32::from(it.key()) != absent) }
        "dedup" [4, 1024] [u8, u32, Wide, Counted] ["AlignedVec"] => { v.clear(); v.extend_from_slice(source); v.dedup() }
        "extract_if" [4, 1024] [u8, u32, Wide, Counted] ["AlignedVec"] => {
            v.clear();
            v.extend_from_slice(source);
            v.extract_if(.., |it| it.key() % 4 == 1).count()
        }
        "drain" [4, 1024] [u8, u32, Wide, Counted] ["AlignedVec"] => {
            v.extend_from_slice(source);
            v.drain(..source.len()).fold(0, |sum: u8, it| sum.wrapping_add(it.key()))
        }
        "into_iter" [4, 1024] [u8, u32, Wide, Counted] ["AlignedVec"] => { v.clone().into_iter().fold(0, |sum: u8, it| sum.wrapping_add(it.key())) }
        "splice" [4, 1024] [u8, u32, Wide, Counted] ["AlignedVec"] => { drop(v.splice(1..source.len() / 2, source[1..source.len() / 2].iter().cloned())) }
        "allocate and free" [256, 1024, 1100] [u8] ["AlignedVec" "AlignedBytes" "aligned-vec" "rkyv" "at 4096"] => { new!(source.len()) }
        "64 MiB of zeros" [1] [u8] ["AlignedVec" "aligned-vec" "rkyv" "at 4096"] => { fill!(0, if cfg!(debug_assertions) { MIB } else { 64 * MIB } * source.len()) }
        "grow to 128 MiB in steps" [4 * KIB] [u8] ["AlignedVec" "AlignedBytes" "aligned-vec" "rkyv" "at 4096"] => {
            let mut v = new!(0);
            (0..if cfg!(debug_assertions) { 256 } else { 128 * MIB / source.len() }).for_each(|_| v.extend_from_slice(source));
            v
        }
    }
}
