//! What `#[derive(CLayout)]` describes, and how it prints.

#![allow(dead_code)]

use alignas::{CLayout, FieldLayout, TypeLayout, alignas};

const LINE: usize = 64;

fn summary(layout: &TypeLayout) -> Vec<(&str, usize, Option<usize>)> {
    layout.fields().iter().map(|field| (field.name(), field.offset(), field.request())).collect()
}

#[test]
fn is_constant_and_shows_no_markers() {
    #[alignas(N)]
    #[derive(Debug, Default, CLayout)]
    struct Slot<T, const N: usize> {
        r#type: u8,
        #[cfg(any())]
        gone: String,
        #[alignas(T, 4)]
        #[c_layout(name = "payload")]
        value: T,
    }
    const LAYOUT: &TypeLayout = Slot::<u16, 32>::LAYOUT;
    const VALUE: &FieldLayout = &LAYOUT.fields()[1];
    const _: () = assert!(LAYOUT.size() == 32 && LAYOUT.align() == 32 && VALUE.ty().size() == 2);
    assert_eq!(summary(LAYOUT), [("type", 0, None), ("value", 4, Some(4))]);
    assert_eq!((LAYOUT.request(), VALUE.c_name()), (Some(32), "payload"));
    assert_eq!(format!("{} {}", LAYOUT.name(), VALUE.ty().name()), "Slot<u16, 32> u16");
}

#[test]
fn needs_no_attribute() {
    #[derive(CLayout)]
    #[repr(C, align(8))]
    struct Pair(u8, u16);
    assert_eq!((Pair::LAYOUT.request(), summary(Pair::LAYOUT)), (Some(8), vec![("0", 0, None), ("1", 2, None)]));
}

#[test]
fn a_generic_type_may_point_to_itself_and_to_opaque_types() {
    #[derive(CLayout)]
    #[repr(C)]
    struct List<T, I: Iterator> {
        next: Option<std::ptr::NonNull<Self>>,
        context: *mut T,
        item: I::Item,
    }
    type Bytes = List<std::ffi::c_void, std::ops::Range<u8>>;
    assert_eq!(Bytes::LAYOUT.fields()[2].offset(), 2 * size_of::<usize>());
}

#[test]
fn the_table_says_what_caused_each_gap() {
    #[alignas]
    #[derive(CLayout)]
    struct Ring {
        id: u8,
        head: u16,
        #[alignas(LINE)]
        tail: u16,
        name: [u8; 60],
        flags: [u16; 2],
    }
    let expected = "\
struct Ring: size 192, alignment 64
offset   size  field
     0      1  id: u8
     1      1  (hole, to align head)
     2      2  head: u16
     4     60  (hole, from alignas(LINE) on tail)
-------------  cache line 1
    64      2  tail: u16, alignas(LINE) = 64
    66     60  name: [u8; 60]
   126      4  flags: [u16; 2], split across cache lines
-------------  cache line 2 began at 128
   130     62  (tail padding, from alignas(LINE) on tail)";
    assert_eq!(Ring::LAYOUT.to_string(), expected);
}

#[test]
fn unions_and_enums_print_too() {
    #[alignas(8)]
    #[derive(CLayout)]
    union Bits {
        word: u16,
        bytes: [u8; 3],
    }
    #[derive(CLayout)]
    #[repr(u8)]
    enum Mode {
        On,
    }
    let expected = "\
union Bits: size 8, alignment 8, alignas(8)
offset   size  field
     0      2  word: u16
     0      3  bytes: [u8; 3]
     3      5  (tail padding, from alignas(8) on the type)";
    assert_eq!(Bits::LAYOUT.to_string(), expected);
    assert_eq!(Mode::LAYOUT.to_string(), "enum Mode: size 1, alignment 1");
}

#[test]
fn the_table_respects_packing() {
    #[derive(CLayout)]
    #[repr(C, packed(2))]
    struct Record {
        kind: u8,
        len: u32,
        flags: u8,
    }
    let expected = "\
struct Record: size 8, alignment 2, packed(2)
offset   size  field
     0      1  kind: u8
     1      1  (hole, to align len)
     2      4  len: u32
     6      1  flags: u8
     7      1  (tail padding)";
    assert_eq!(Record::LAYOUT.to_string(), expected);
}

#[test]
fn slice_tails_and_variants_print_too() {
    use alignas_tests::tagged_and_foreign::{Name, Token};

    let expected = "\
struct Name: size 8, alignment 4
offset   size  field
     0      4  0: u32
     4      1  1: u8
     5      0  2: str
     5      3  (tail padding)";
    assert_eq!(Name::LAYOUT.to_string(), expected);
    let expected = "\
enum Token: size 8, alignment 4
offset   size  field
     0      1  tag: u8
     1      1  Pair.0: u8
     2      2  Pair.1: u16
     4      4  Real.0: f32";
    assert_eq!(Token::LAYOUT.to_string(), expected);
}

#[test]
fn a_hand_written_impl_still_serves() {
    #[repr(transparent)]
    struct Id(u32);
    impl CLayout for Id {
        const LAYOUT: &'static TypeLayout = u32::LAYOUT;
    }
    fn header<T: CLayout>() -> String {
        alignas::c::Header::new("S_H").add::<T>().render().unwrap()
    }
    #[derive(CLayout)]
    #[repr(C)]
    struct S(Id);
    assert!(header::<S>().contains("uint32_t _0;"));
}
