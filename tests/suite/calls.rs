//! Calls into compiled C and back.

use std::ffi::c_int;

use alignas::{alignas, init};

#[alignas]
struct FloatPair {
    a: f32,
    #[alignas(8)]
    b: f32,
}

#[alignas]
struct Ring {
    head: u32,
    #[alignas(64)]
    tail: u32,
    flags: u8,
}

unsafe extern "C" {
    safe fn float_pair_difference(pair: FloatPair) -> f32;
    safe fn float_pair_through(callback: extern "C" fn(FloatPair) -> FloatPair, a: f32, b: f32) -> FloatPair;
    fn rings_advance(rings: *mut Ring, count: c_int, visit: extern "C" fn(&mut Ring));
}

#[test]
fn padded_floats_pass_by_value() {
    extern "C" fn swap(pair: FloatPair) -> FloatPair {
        init!(FloatPair { a: pair.b, b: pair.a })
    }
    assert_eq!(float_pair_difference(init!(FloatPair { a: 5.0, b: 1.5 })), 3.5);
    let swapped = float_pair_through(swap, 1.0, 2.0);
    assert_eq!((swapped.a, swapped.b), (2.0, 1.0));
}

#[test]
fn arrays_pass_by_pointer() {
    extern "C" fn double_tail(ring: &mut Ring) {
        ring.tail *= 2;
    }
    let mut rings = [10, 20, 30].map(|head| init!(Ring { head, tail: 0, flags: 1 }));
    // SAFETY: The pointer is to three rings.
    unsafe { rings_advance(rings.as_mut_ptr(), 3, double_tail) };
    assert_eq!(rings.map(|ring| ring.tail), [22, 42, 62]);
}

#[test]
fn a_request_on_the_type_and_one_on_a_member_each_pass_as_in_c() {
    #[alignas(16)]
    struct OnType {
        a: i64,
        b: i64,
    }
    #[alignas]
    struct OnMember {
        #[alignas(16)]
        a: i64,
        b: i64,
    }
    unsafe extern "C" {
        safe fn on_type_digits(first: c_int, rest: OnType) -> i64;
        safe fn on_member_digits(first: c_int, rest: OnMember) -> i64;
    }
    assert_eq!(on_type_digits(1, OnType { a: 2, b: 3 }), 123);
    assert_eq!(on_member_digits(1, init!(OnMember { a: 2, b: 3 })), 123);
}

#[test]
fn markers_do_not_keep_floats_out_of_their_registers() {
    #[alignas(4 * size_of::<f32>())]
    struct FourFloats {
        x: f32,
        y: f32,
        #[alignas(8)]
        z: f32,
        w: f32,
    }
    unsafe extern "C" {
        safe fn four_floats_reversed(floats: FourFloats) -> FourFloats;
    }
    let FourFloats { x, y, z, w, .. } = four_floats_reversed(init!(FourFloats { x: 1.0, y: 2.0, z: 3.0, w: 4.0 }));
    assert_eq!([x, y, z, w], [4.0, 3.0, 2.0, 1.0]);
}
