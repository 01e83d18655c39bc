//! Names that look like something else. The macros must go by what they are.

#![allow(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros)]

extern crate serde as serde1;

use std::marker::PhantomData;
use std::mem::offset_of;

use alignas::{CLayout, Packed, alignas, include_aligned, init};

#[test]
fn a_wrapper_named_like_stds_does_not_hold_the_type() {
    struct Cell<T>(u8, PhantomData<T>);
    #[alignas(4)]
    struct Node {
        #[alignas(2)]
        next: Cell<Self>,
    }
    assert_eq!((init!(Node { next: Cell(7, PhantomData) }).next.0, align_of::<Node>()), (7, 4));
}

#[test]
fn a_type_may_be_named_like_an_attribute_or_a_macro() {
    #[repr(align(16))]
    struct link;
    type path = [link; 2];
    type vec = link;
    macro_rules! Line {
        () => {};
    }
    macro_rules! slot {
        () => {};
    }
    type Line = link;
    type slot = link;
    #[repr(align(16))]
    struct Debug;
    impl Drop for Debug {
        fn drop(&mut self) {}
    }

    macro_rules! alignments {
        ($($name:ident)*) => {[$({
            #[alignas($name)]
            struct S(u8);
            align_of::<S>()
        }),*]};
    }
    assert_eq!(alignments!(link path vec Line slot Debug), [16; 6]);
}

#[test]
fn a_constant_may_be_named_like_a_module_or_a_crate() {
    mod page {}
    const page: usize = 256;
    const serde: usize = 32;
    type bool = u64;
    #[alignas(page)]
    struct Page(bool);
    #[alignas(serde)]
    struct Line(u8);
    assert_eq!((align_of::<Page>(), align_of::<Line>()), (256, 32));
    assert_eq!(include_aligned!(page, "spelling.rs").as_ptr().addr() % 256, 0);
}

#[test]
fn serde_may_have_another_name() {
    #[alignas]
    #[derive(serde1::Serialize)]
    struct Marked {
        #[alignas(16)]
        id: u8,
    }
    assert_eq!(serde_json::to_string(&init!(Marked { id: 1 })).unwrap(), r#"{"id":1}"#);
}

#[test]
fn an_associated_type_is_no_variant() {
    #[alignas(u64, Option<u8>)]
    struct Point {
        x: u8,
    }
    fn origin<It: Iterator<Item = Point>>() -> It::Item {
        init!(It::Item { x: 3 })
    }
    assert_eq!(origin::<std::iter::Empty<Point>>().x, 3);
}

#[test]
#[rustfmt::skip]
fn a_raw_repr_is_a_repr() {
    #[alignas(4)]
    #[r#repr(r#C, r#packed)]
    struct Time {
        sec: i64,
        nsec: i32,
    }
    // struct __attribute__((packed, aligned(4))) { int64_t sec; int32_t nsec; }
    assert_eq!((size_of::<Time>(), align_of::<Time>()), (12, 4));
}

#[test]
fn a_macro_may_be_given_the_parameter() {
    macro_rules! packed {
        ($ty:ty) => { Packed<$ty> };
    }
    macro_rules! byte {
        () => {
            u8
        };
    }
    macro_rules! four {
        () => {
            4
        };
    }
    #[alignas(four!())]
    #[repr(C, packed)]
    struct Frame<T> {
        kind: byte!(),
        value: Packed<packed!(T)>,
    }
    assert_eq!((offset_of!(Frame<u32>, value), size_of::<Frame<u32>>()), (1, 8));
}

#[test]
fn an_alias_of_packed_is_described_like_it() {
    type Loose = Packed<u64>;
    #[derive(CLayout)]
    #[repr(C)]
    struct Aliased(u8, #[c_layout(c_type = "unsigned long long")] Loose);
    #[derive(CLayout)]
    #[repr(C)]
    #[c_layout(name = "Aliased")]
    struct Spelled(u8, #[c_layout(c_type = "unsigned long long")] Packed<u64>);
    let header = || alignas::c::Header::new("H");
    assert_eq!(header().add::<Aliased>().render().unwrap(), header().add::<Spelled>().render().unwrap());
}

#[test]
fn attributes_on_markers_may_be_conditional() {
    #[alignas(marker_attrs = [cfg_attr(any(), cfg(any())), cfg_attr(all(), serde(skip, default))])]
    #[derive(serde::Serialize)]
    struct Marked {
        #[alignas(16)]
        id: u8,
    }
    assert_eq!(serde_json::to_string(&init!(Marked { id: 1 })).unwrap(), r#"{"id":1}"#);
    assert_eq!(align_of::<Marked>(), 16);
}

#[test]
fn a_namesake_may_be_imported_under_another_name() {
    mod own {
        pub(super) struct PhantomData<T>(pub(super) T);
        pub(super) struct str(pub(super) u32);
    }
    use own::{PhantomData as Value, str as Text};

    #[alignas(8, padding = zeroed)]
    struct Frame {
        kind: u8,
        value: Value<u16>,
        text: Text,
    }
    assert_eq!((offset_of!(Frame, value), offset_of!(Frame, text), size_of::<Frame>()), (2, 4, 8));
}

#[test]
fn zeroed_padding_makes_a_packed_struct_pod() {
    #[alignas(4, padding = zeroed)]
    #[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
    #[repr(C, packed)]
    struct Short {
        value: u16,
    }
    assert_eq!(bytemuck::bytes_of(&init!(Short { value: u16::MAX })), [255, 255, 0, 0]);
}
