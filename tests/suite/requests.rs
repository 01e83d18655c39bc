//! Each form of request on each kind of type. The expected values follow from C11 6.7.5.

#![allow(dead_code)]

use alignas::{Align, alignas, alignof, assert_layout, init};
use alignas_tests::layout;
use static_assertions::assert_impl_all;

const LINE: usize = 64;

#[test]
fn the_standards_examples() {
    #[alignas(16)]
    struct Sse {
        data: [f32; 4],
    }
    #[alignas]
    struct Cached {
        x: u8,
        #[alignas(128)]
        line: [u8; 128],
    }
    assert_eq!(layout!(Sse { data }), [16, 16, 0]);
    assert_eq!(layout!(Cached { x, line }), [256, 128, 0, 128]);
}

#[test]
fn a_field_keeps_its_type_and_size() {
    #[alignas]
    struct S {
        #[alignas(16)]
        a: u8,
        b: u8,
    }
    assert_layout!(S, size: 16, align: 16, offsets: { a: 0, b: 1 });
    let S { a, b, .. } = init!(S { a: 1, b: 2 });
    assert_eq!([a, b], [1_u8, 2]);
}

/// Each request is on a one-byte struct and on a field after a byte.
macro_rules! assert_requests {
    ($($(#[$request:meta])+ => $expected:expr;)*) => {$({
        $(#[$request])+
        struct OnType(u8);
        #[alignas]
        struct OnField {
            a: u8,
            $(#[$request])+
            b: u8,
        }
        let (request, expected) = (stringify!($($request)+), $expected);
        assert_eq!(layout!(OnType {}), [expected, expected], "{request}");
        assert_eq!(layout!(OnField { b }), [2 * expected, expected, expected], "{request}");
    })*};
}

#[test]
fn literals_and_arithmetic() {
    assert_requests! {
        #[alignas(0x2_0)] => 32;
        #[alignas(0o10u8)] => 8;
        #[alignas(0b100_i64)] => 4;
        #[alignas(1 << 3, 2)] => 8;
        #[alignas((100 + 63) & !63)] => 128;
        #[alignas((100_usize + 63) & !63)] => 128;
        #[alignas(-(-16))] => 16;
        #[alignas(4_u8 as usize * 4)] => 16;
        #[alignas(272_u16 as u8)] => 16;
        #[alignas({ 8 })] => 8;
    }
}

#[test]
fn the_strictest_wins_and_zero_has_no_effect() {
    assert_requests! {
        #[alignas(0)] => 1;
        #[alignas()] => 1;
        #[alignas(LINE - 64)] => 1;
        #[alignas(16)] #[alignas(4)] => 16;
        #[alignas(4)] #[alignas::alignas(16)] => 16;
        #[alignas(0, u16, 1,)] => 2;
        #[alignas(LINE, 128)] => 128;
        #[alignas(8)] #[alignas(LINE)] => 64;
    }

    #[alignas(1, 8, 1)]
    struct WeakAroundStrict(u32);
    #[alignas(0)]
    struct OnlyZero(u32);
    assert_eq!([align_of::<WeakAroundStrict>(), align_of::<OnlyZero>()], [8, align_of::<u32>()]);
}

#[test]
#[allow(non_upper_case_globals, non_camel_case_types, clippy::upper_case_acronyms)]
fn names_are_what_they_resolve_to() {
    mod ffi {
        pub(super) const Line: u32 = 32;
        pub(super) type WORD = u16;
        pub(super) type BYTES = [u16];
    }
    const kLine: i8 = 16;
    type DWORD = Align<4>;
    #[repr(align(8))]
    struct HANDLE(u8);
    #[repr(align(16))]
    struct UNIT;
    #[repr(align(2))]
    struct stat {}
    fn stat() {}
    struct both {}
    const both: u8 = 8;

    assert_requests! {
        #[alignas(kLine)] => 16;
        #[alignas(DWORD)] => 4;
        #[alignas(HANDLE)] => 8;
        #[alignas(UNIT)] => 16;
        #[alignas(stat)] => 2;
        #[alignas(ffi::Line)] => 32;
        #[alignas(ffi::WORD)] => 2;
        #[alignas(ffi::BYTES)] => 2;
        #[alignas(crate::requests::LINE)] => 64;
        #[alignas(const both)] => 8;
        #[alignas(type both)] => 1;
    }
}

#[test]
fn associated_items_expressions_and_compound_types() {
    trait Device {
        const ALIGN: u16;
        type Word;
    }
    struct Disk<A, B>(A, B);
    impl<A, B> Device for Disk<A, B> {
        const ALIGN: u16 = 512;
        type Word = Align<32>;
    }
    type Ssd = Disk<u8, u8>;

    assert_requests! {
        #[alignas(Ssd::ALIGN)] => 512;
        #[alignas(Disk::<u8, u8>::ALIGN, 2)] => 512;
        #[alignas(<Disk<u8, u8> as Device>::ALIGN)] => 512;
        #[alignas(<Ssd as Device>::Word)] => 32;
        #[alignas(u16::BITS)] => 16;
        #[alignas(LINE << 1, LINE >> 1)] => 128;
        #[alignas(if LINE < 100 { 8 } else { 4 }, 2)] => 8;
        #[alignas(size_of::<Disk<u16, u16>>())] => 4;
        #[alignas(alignof!(Align<8>))] => 8;
        #[alignas(2 * alignof!(Align<8>))] => 16;
        #[alignas(Disk<u8, Align<8>>, u8)] => 8;
        #[alignas([[Align<16>; 2]; 0])] => 16;
        #[alignas([Align<16>])] => 16;
        #[alignas(str)] => 1;
        #[alignas((u8, Align<4>))] => 4;
        #[alignas(&Align<64>)] => align_of::<usize>();
        #[alignas(fn(u8, u8) -> u8, 1)] => align_of::<fn()>();
    }
}

#[test]
fn a_type_may_use_its_own_constant() {
    #[alignas(Self::ALIGN)]
    struct Node<'a> {
        #[alignas(16)]
        next: Option<&'a Self>,
    }
    impl Node<'_> {
        const ALIGN: usize = 32;
    }
    assert_eq!(align_of::<Node>(), 32);
}

#[test]
fn the_users_repr_counts() {
    #[repr(C)]
    #[alignas(8)]
    struct Above(u8);
    #[alignas(8)]
    #[repr(C)]
    struct Below(u8);
    #[alignas(1)]
    #[repr(align(32))]
    struct Stricter(u32);
    assert_eq!([align_of::<Above>(), align_of::<Below>(), align_of::<Stricter>()], [8, 8, 32]);
}

#[test]
fn tuples_keep_their_indices_and_units_have_no_size() {
    #[alignas(LINE)]
    struct Pair(#[alignas(8)] u8, u16);
    #[alignas(16)]
    struct Plain;
    #[alignas(LINE)]
    struct Marked;
    assert_eq!(layout!(Pair { 0, 1 }), [64, 64, 0, 2]);
    assert_eq!(init!(Pair(1, 2)).1, 2);
    assert_eq!((size_of_val(&Plain), align_of_val(&Plain)), (0, 16));
    assert_eq!((size_of_val(&init!(Marked)), align_of::<Marked>()), (0, 64));
}

#[test]
fn unions_need_no_macro_to_build() {
    #[alignas]
    union Bits {
        #[alignas(LINE)]
        byte: u8,
        signed: i8,
    }
    assert_eq!(layout!(Bits { byte, signed }), [64, 64, 0, 0]);
    // SAFETY: Every byte is an `i8`.
    assert_eq!(unsafe { Bits { byte: 255 }.signed }, -1);
}

#[test]
fn enums_keep_their_tag_and_round_up() {
    #[alignas(8)]
    #[repr(u8)]
    enum Small {
        A = 200,
    }
    #[alignas(16)]
    enum WithData {
        A(u8),
        B { b: u16 },
    }
    assert_eq!(layout!(Small {}), [8, 8]);
    assert_eq!(layout!(WithData {}), [16, 16]);
    assert_eq!(Small::A as u8, 200);
}

#[test]
fn alignof_looks_into_arrays_but_not_through_references() {
    const OF_SLICE: usize = alignof!([[Align<32>; 3]]);
    assert_eq!([OF_SLICE, alignof!([Align<8>; 0]), alignof!(str)], [32, 8, 1]);
    assert_eq!([alignof!(alignas::Aligned<[u8], 64>), alignof!(alignas::Aligned<[Align<8>], 2>)], [64, 8]);
    assert_eq!(alignof!(&Align<64>), align_of::<usize>());
}

alignas::assert_layout!(Align<8>, align: 8, size: 0,);
alignas::assert_layout!((u16,), offsets: { 0: 0 }, size: 2);

#[test]
fn the_largest_alignment_is_2_to_the_29() {
    #[alignas(1 << 29)]
    struct Plain;
    #[alignas(LINE << 23)]
    struct Marked;
    assert_eq!([align_of::<Plain>(), align_of::<Marked>(), align_of::<Align<0>>()], [1 << 29, 1 << 29, 1]);
}

#[alignas(std::rc::Rc<u8>)]
#[derive(Clone, Copy)]
struct BorrowsOnlyTheAlignment(u8);
assert_impl_all!(BorrowsOnlyTheAlignment: Copy, Send, Sync);

#[test]
fn macro_fragments_keep_their_precedence() {
    macro_rules! define {
        ($shift:expr, $sum:expr, $object:ty) => {
            #[alignas($shift / 2)]
            struct Halved {
                #[alignas(($shift / 4))]
                object: &'static $object,
            }
            #[alignas(8)]
            #[repr(u8)]
            enum Doubled {
                Value = $sum * 2,
            }
            #[alignas(8)]
            static DOUBLED: u8 = $sum * 2;
        };
    }
    const EXPONENT: usize = 6;
    define!(1 << EXPONENT, 1 + 2, dyn Send + Sync);
    assert_eq!((align_of::<Halved>(), Doubled::Value as u8, *DOUBLED), (32, 6, 6));
}
