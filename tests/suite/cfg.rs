//! `cfg` and `cfg_attr` on fields and on requests.

#![allow(dead_code, clippy::non_minimal_cfg)]

use alignas::{alignas, init};
use alignas_tests::layout;

#[test]
fn requests_follow_their_predicates() {
    #[alignas]
    #[cfg_attr(all(), alignas(32))]
    #[cfg_attr(any(), alignas(Undefined))]
    struct S {
        a: u8,
        #[cfg_attr(any(), alignas(3))]
        b: u8,
        #[cfg_attr(all(), doc = "nested", cfg_attr(not(any()), alignas(4)), cfg_attr(any(), alignas(16)))]
        c: u8,
        #[cfg_attr(any(), cfg_attr(all(), alignas(16), cfg(any())))]
        d: u8,
    }
    assert_eq!(layout!(S { a, b, c, d }), [32, 32, 0, 1, 4, 5]);
}

#[test]
fn a_struct_whose_requests_are_all_off_is_plain() {
    #[alignas]
    struct S {
        #[cfg_attr(any(), alignas(8))]
        a: u8,
    }
    assert_eq!(align_of_val(&S { a: 1 }), 1);
}

#[test]
fn a_removed_field_takes_its_requests_along() {
    #[alignas]
    #[derive(Debug, Default)]
    struct S {
        #[cfg(any())]
        #[alignas(64)]
        a: Undefined,
        #[cfg(all())]
        a: u8,
        #[cfg_attr(all(), cfg(any()))]
        gone: u8,
        #[cfg(test)]
        #[alignas(2)]
        b: u8,
    }
    assert_eq!(layout!(S { a, b }), [4, 2, 0, 2]);
    let value = init!(S {
        #[cfg(any())]
        a: Undefined,
        #[cfg(all())]
        a: 1,
        b: 2,
    });
    assert_eq!(format!("{value:?}"), "S { a: 1, b: 2 }");
}

#[test]
fn tuple_indices_close_up() {
    #[alignas]
    struct S(#[cfg(any())] u64, #[alignas(4)] u8, u8);
    assert_eq!(layout!(S { 0, 1 }), [4, 4, 0, 1]);
    assert_eq!(init!(S(1, 2)).1, 2);
}

#[test]
fn the_portable_ffi_idiom() {
    #[alignas]
    struct S {
        tag: u32,
        #[cfg_attr(target_arch = "x86", alignas(8))]
        value: u64,
    }
    assert_eq!(layout!(S { value }), [16, 8, 8]);
}

#[test]
fn primitives_stay_plain() {
    macro_rules! assert_plain {
        ($($ty:ty),*) => {$({
            #[alignas($ty)]
            struct S {
                a: u8,
            }
            assert_eq!(align_of_val(&S { a: 1 }), align_of::<$ty>(), stringify!($ty));
        })*};
    }
    use std::ffi::{self, c_int};
    assert_plain!(u8, i16, u32, u64, i128, usize, f32, f64, bool, char, [[u64; 2]; 3]);
    assert_plain!(c_int, ffi::c_long, core::ffi::c_double, ::std::os::raw::c_ulonglong, core::primitive::u16);
}

#[test]
fn generic_parameters_follow_their_predicates() {
    #[alignas(T)]
    struct S<#[cfg(any())] Gone, #[cfg(all())] T>(T);
    assert_eq!(init!(S(1_u8)).0, 1);
}
