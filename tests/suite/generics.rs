//! Requests by an item's own parameters. The expected values follow from C++ [dcl.align].

#![allow(dead_code)]

use std::fmt::Debug;
use std::rc::Rc;

use alignas::{Align, ValidAlign, alignas, alignof, assert_layout, init};
use alignas_tests::layout;
use static_assertions::assert_impl_all;

const LINE: usize = 64;

#[alignas(8)]
struct S8(u8);

#[alignas(N)]
#[derive(Debug, Clone, Default, PartialEq)]
struct X<const N: usize, const M: usize, T> {
    #[alignas(M)]
    t: T,
}

#[test]
fn instances_that_do_not_weaken_are_accepted() {
    assert_eq!([alignof!(X<1, 1, u8>), alignof!(X<4, 1, u8>), alignof!(X<2, 2, u16>)], [1, 4, 2]);
    assert_eq!([alignof!(X<16, 8, S8>), alignof!(X<0, 0, S8>)], [16, 8]);
    let x: X<4, 1, u8> = init!(X { t: 3 });
    assert_eq!(format!("{:?}", x.clone()), "X { t: 3 }");
}

#[test]
fn an_unchecked_instance_is_still_not_under_aligned() {
    assert_eq!(align_of::<X<1, 1, S8>>(), 8);
}

#[test]
fn the_standards_buffer_idiom() {
    #[alignas]
    struct Buffer<T, A, const N: usize> {
        used: u8,
        #[alignas(T)]
        #[alignas(A)]
        buffer: [T; N],
    }
    assert_layout!(Buffer<u16, S8, 3>, size: 16, align: 8, offsets: { buffer: 8 });
    assert_layout!(Buffer<u16, u8, 3>, size: 8, align: 2, offsets: { buffer: 2 });
}

#[test]
fn lifetimes_defaults_and_where_clauses() {
    #[alignas(N, I::Item, [I; 2], alignof!(&'a I))]
    struct Cursor<'a, I: Iterator = std::ops::Range<u8>, const N: usize = 32>
    where
        I::Item: Debug,
    {
        #[alignas(16)]
        items: &'a mut I,
    }
    impl<'a, I: Iterator<Item: Debug>, const N: usize> Cursor<'a, I, N>
    where
        Align<N>: ValidAlign,
    {
        fn new(items: &'a mut I) -> Self {
            init!(Self { items })
        }
    }
    #[alignas(T)]
    struct Tuple<T>(u8)
    where
        T: Copy;

    let mut range = 1..3;
    let cursor: Cursor = Cursor::new(&mut range);
    assert_eq!((align_of_val(&cursor), cursor.items.next()), (32, Some(1)));
    assert_eq!(alignof!(Cursor<std::iter::Empty<Align<128>>>), 128);
    assert_eq!(alignof!(Tuple<u16>), 2);
}

#[test]
fn a_request_on_the_type_does_not_move_an_unsized_tail() {
    #[alignas(LINE)]
    struct Packet<T: ?Sized> {
        len: u8,
        data: T,
    }
    let sized = init!(Packet { len: 3, data: [1_u16, 2, 3] });
    let packet: &Packet<[u16]> = &sized;
    assert_eq!(packet.data.as_ptr().addr() - (&raw const *packet).addr(), 2);
    assert_eq!((size_of_val(packet), alignof!(Packet<[u16]>)), (64, 64));
    let erased: &Packet<dyn Debug> = &sized;
    assert_eq!(format!("{:?}", &erased.data), "[1, 2, 3]");
}

#[test]
fn types_that_are_never_sized() {
    #[alignas]
    #[derive(Debug)]
    struct Slice<T> {
        len: u8,
        #[alignas(16)]
        data: [T],
    }
    #[alignas(LINE)]
    struct Text {
        text: str,
    }
    #[alignas(LINE)]
    struct Nested {
        id: u8,
        path: std::ffi::CStr,
    }
    #[alignas(LINE)]
    struct Object {
        value: dyn Debug,
    }
    assert_eq!([alignof!(Slice<u16>), alignof!(Text)], [16, 64]);
}

#[test]
fn generic_unions_and_enums() {
    #[alignas(A)]
    union Storage<A, const N: usize> {
        bytes: [u8; N],
    }
    #[alignas(16)]
    enum Maybe<T> {
        No,
        Yes(T),
    }
    assert_eq!(layout!(Storage < S8, 9 > { bytes }), [16, 8, 0]);
    assert_eq!([alignof!(Storage<String, 1>), alignof!(Maybe<u8>)], [align_of::<String>(), 16]);
}

#[alignas(T)]
struct AlignedLike<T>(u8);
assert_impl_all!(AlignedLike<Rc<u8>>: Send, Sync, Unpin);
