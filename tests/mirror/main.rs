//! Mirrors that were written on x86-64, against the C compiler of the target.

use std::ffi::c_void;

use alignas::c::{Check, Mirror};
use alignas_tests::by_value::{Row, pass};
use alignas_tests::case;
use alignas_tests::random::{Case, IS_GARBLING, TYPES_IN_C, garbled, with_c_layouts, with_callbacks};

use self::random::*;

mod random {
    include!(concat!(env!("OUT_DIR"), "/random.rs"));
}
#[path = "samples/classes.rs"]
mod classes;
#[path = "samples/ring.rs"]
mod ring;
#[path = "samples/unusual.rs"]
mod unusual;

/// What a release wrote still compiles.
#[cfg(any(target_arch = "aarch64", target_arch = "x86", target_arch = "x86_64"))]
#[path = "samples/format2"]
mod format2 {
    mod classes;
    mod ring;
    mod unusual;
}

static CASES: &[Case] = include!(concat!(env!("OUT_DIR"), "/cases.rs"));

#[test]
fn the_random_types_have_the_layout_of_c() {
    assert!(CASES.len() >= 1000);
    for (case, (_, in_c)) in CASES.iter().zip(with_c_layouts()) {
        assert_eq!(case.layout, in_c, "[size, alignment, offsets..] in Rust (left) and C (right):\n\n{}", case.source);
    }
}

#[test]
fn the_random_types_pass_by_value_or_get_no_callback() {
    unsafe extern "C" {
        static random_calls: [Row; 0];
    }
    // SAFETY: It is the generator's table.
    let garbled = unsafe { garbled(CASES, (&raw const random_calls).cast(), false) };
    let sources: Vec<&str> = garbled.iter().map(|case| case.source).collect();
    assert!(IS_GARBLING || garbled.is_empty(), "garbled:\n\n{}", sources.join("\n"));

    let header = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("callbacks.h");
    std::fs::write(&header, with_callbacks(&garbled)).unwrap();
    let names = garbled.iter().map(|case| format!("struct Calls{}", case.name));
    let text = names.fold(Mirror::new().include(header).add("int"), Mirror::add).render().unwrap();
    for case in garbled {
        assert!(text.contains(&format!("pub f{}: *mut c_void,", case.name)), "{}", case.source);
    }
}

#[test]
fn the_random_types_pass_exact() {
    let header = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("mirrored.h");
    std::fs::write(&header, TYPES_IN_C).unwrap();
    CASES.iter().fold(Check::new(), |check, case| (case.check)(check, case.name, true)).include(header).run().unwrap();
}

#[test]
fn the_samples_pass_exact() {
    macro_rules! assert_exact {
        ($check:expr; $($ty:ty = $c:literal),*) => {
            $check$(.exact::<$ty>($c))*.run().unwrap()
        };
    }
    use crate::{classes::*, ring::*, unusual::*};
    assert_exact!(Check::new().include("samples/ring.h");
        ring_t = "ring_t", event = "struct event", descriptor = "struct descriptor", old_stat = "struct old_stat");
    assert_exact!(Check::new().include("samples/unusual.h");
        word_sized = "struct word_sized", lanes = "struct lanes", shared = "struct shared", Option_ = "struct Option",
        names_ = "struct names", two = "struct two", gaps = "struct gaps", tight = "struct tight",
        callbacks = "struct callbacks", unaligned = "struct unaligned");
    assert_exact!(Check::new().cpp(true).include("samples/classes.hpp"); Base_ = "Base");
}

/// Writes random values over random bytes in both languages, which must then hold the same bytes and values.
macro_rules! assert_accessors_agree {
    ($($ty:ty: $get:ident $set:ident $c_get:ident;)*) => {$({
        unsafe extern "C" {
            fn $c_get(holder: *const c_void) -> i64;
            fn $set(holder: *mut c_void, value: i64);
        }
        let mut rng = fastrand::Rng::with_seed(5);
        for _ in 0..200 {
            let mut in_rust = alignas::Aligned::<[u8; 64], 64>::new(std::array::from_fn(|_| rng.u8(..)));
            let (mut in_c, value) = (in_rust, rng.i64(..));
            // SAFETY: These types are at most 64 bytes, and any bytes are valid for them.
            unsafe {
                let holder = &mut *in_rust.as_mut_ptr().cast::<$ty>();
                assert_eq!(i128::from(holder.$get()) as i64, $c_get(in_c.as_ptr().cast()), stringify!($get));
                holder.$set(value as _);
                $set(in_c.as_mut_ptr().cast(), value);
            }
            assert_eq!(in_rust, in_c, stringify!($set));
        }
    })*};
}

#[test]
fn bit_fields_are_read_and_written_as_in_c() {
    assert_accessors_agree! {
        ring::event: ready set_ready get_ready;
        ring::event: delta set_delta get_delta;
        unusual::word_sized: a set_a get_a;
        unusual::word_sized: b set_b get_b;
        unusual::gaps: wide set_wide get_wide;
        unusual::gaps: plain set_plain get_plain;
        unusual::tight: odd set_odd get_odd;
        unusual::tight: full set_full get_full;
        unusual::tight: state set_state get_state;
    }
}

#[test]
fn a_float_beside_bit_fields_is_passed_as_in_c() {
    unsafe extern "C" {
        safe fn gaps_before(gaps: unusual::gaps) -> f32;
    }
    assert_eq!(gaps_before(alignas::init!(unusual::gaps { before: 1.5, _bits1: Default::default(), after: 2 })), 3.5);
}
