//! `padding = zeroed`, and `assert_layout!`'s count of padding.

#![allow(dead_code)]

use std::marker::PhantomData;

use alignas::c::{Check, Header};
use alignas::{CLayout, Packed, alignas, assert_layout, init};

use crate::check::with_header;

const LINE: usize = 32;

#[alignas(padding = zeroed)]
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Hash,
    CLayout,
    serde::Serialize,
    serde::Deserialize,
    bytemuck::Pod,
    bytemuck::Zeroable,
    zerocopy::IntoBytes,
    zerocopy::FromBytes,
    zerocopy::Immutable,
)]
struct Key {
    kind: u8,
    port: u16,
    #[alignas(8)]
    zone: u8,
}

#[alignas(padding = zeroed)]
#[derive(Clone, Copy, CLayout, bytemuck::Pod, bytemuck::Zeroable)]
struct Edge {
    #[alignas(16)]
    from: [f32; 3],
    #[alignas(16)]
    to: [f32; 3],
    kind: u8,
}

#[test]
fn every_way_to_build_one_gives_zeros() {
    let built = init!(Key { kind: 1, port: 0x0202, zone: 3 });
    let parsed = serde_json::from_str(r#"{"kind":1,"port":514,"zone":3}"#).unwrap();
    for key in [built, parsed, Key { kind: 1, port: 0x0202, zone: 3, ..Key::default() }] {
        assert_eq!(bytemuck::bytes_of(&key), [1, 0, 2, 2, 0, 0, 0, 0, 3, 0, 0, 0, 0, 0, 0, 0]);
        assert_eq!(zerocopy::IntoBytes::as_bytes(&key), bytemuck::bytes_of(&key));
    }
}

#[test]
fn the_hidden_bytes_are_ignored() {
    use std::hash::BuildHasher;

    let (clean, noisy) = (init!(Key { kind: 9, port: 0x0909, zone: 9 }), bytemuck::cast::<[u8; 16], Key>([9; 16]));
    let state = std::hash::RandomState::new();
    assert_eq!((clean, state.hash_one(clean)), (noisy, state.hash_one(noisy)));
    assert_eq!(format!("{noisy:?}"), "Key { kind: 9, port: 2313, zone: 9 }");
    assert_eq!(serde_json::to_string(&noisy).unwrap(), r#"{"kind":9,"port":2313,"zone":9}"#);
}

#[test]
fn the_layout_stays_that_of_c() {
    #[alignas(LINE, padding = zeroed)]
    #[derive(CLayout)]
    struct Node<'a, T> {
        id: u8,
        next: Option<&'a Node<'a, u8>>,
        value: *mut T,
        owner: PhantomData<T>,
    }
    #[alignas(8, padding = zeroed)]
    #[derive(Clone, Copy, CLayout, bytemuck::Pod, bytemuck::Zeroable)]
    #[repr(C, packed)]
    struct Wire {
        kind: u8,
        len: Packed<u32>,
        #[alignas(2)]
        port: u16,
        last: u8,
    }
    #[alignas(LINE, padding = zeroed)]
    #[derive(Clone, Copy, CLayout, bytemuck::Pod, bytemuck::Zeroable)]
    struct Tuple(u16, u8);

    let text = "struct key { unsigned char kind; unsigned short port; _Alignas(8) unsigned char zone; };
        struct edge { _Alignas(16) float from[3], to[3]; unsigned char kind; };
        struct node { _Alignas(32) char id; void *next, *value; };
        struct __attribute__((packed, aligned(8))) wire { char kind; int len; short port __attribute__((aligned(2))); char last; };
        struct tuple { _Alignas(32) short _0; char _1; };";
    let check = with_header("zeroed", text).exact::<Key>("struct key").exact::<Edge>("struct edge");
    check.same::<Node<u8>>("struct node").same::<Wire>("struct wire").same::<Tuple>("struct tuple").run().unwrap();
    assert_eq!(bytemuck::bytes_of(&init!(Tuple(0, 0))), [0; LINE]);
}

#[cfg(unix)]
#[test]
fn a_header_declares_the_bytes_so_that_calls_agree() {
    #[alignas(padding = zeroed)]
    #[derive(CLayout)]
    struct Span {
        start: f32,
        #[alignas(8)]
        end: f32,
    }
    let header = Header::new("SPAN_H").add::<Span>().add::<Key>().add::<Edge>();
    let path = crate::scratch("zeroed header").join("span.h");
    header.write_if_changed(&path).unwrap();
    Check::new().include(path).exact::<Span>("Span").exact::<Key>("Key").exact::<Edge>("Edge").run().unwrap();

    let library =
        crate::library::Library::new("zeroed calls", &header, "float width(Span s) { return s.end - s.start; }");
    // SAFETY: That is its signature.
    let width = unsafe { library.function::<extern "C" fn(Span) -> f32>(c"width") };
    assert_eq!(width(init!(Span { start: 1.5, end: 4.0 })), 2.5);
}

// The numbers follow from C's rules, for types whose alignments are the same on all targets.
#[derive(Clone, Copy, CLayout)]
#[repr(C)]
struct Holed(u8, u16, u8);
#[derive(Clone, Copy, CLayout)]
#[repr(C)]
struct Shifted(u16, u8, u16);
#[alignas(8)]
#[derive(CLayout)]
union Overlaid {
    a: Holed,
    b: Shifted,
}
#[alignas(padding = zeroed)]
#[derive(CLayout)]
struct Outer(u16, [Holed; 2], u8);
#[alignas(8)]
#[derive(CLayout)]
#[repr(u8)]
enum Tagged {
    A(u16),
    B(u8),
}

assert_layout!(Holed, size: 6, padding: 2);
assert_layout!([Packed<Holed>; 3], padding: 6);
assert_layout!(alignas::Aligned<Holed, 16>, padding: 12);
assert_layout!(Overlaid, padding: 2);
assert_layout!(Outer, padding: 4);
assert_layout!(Tagged, padding: 4);
assert_layout!(Edge, padding: 0, size: 32);
