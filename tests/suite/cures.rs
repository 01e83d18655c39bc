//! What `Check` suggests: each type is given before and after the edits.

#![allow(dead_code)]

use alignas::{Aligned, CLayout, Packed, alignas};

use crate::check::with_header;

const EIGHT: usize = 8;

fn advice<T: CLayout>(declaration: &str) -> Result<(), Vec<String>> {
    let prelude =
        "#include <stdint.h>\n#define PACKED __attribute__((packed))\n#define AT(n) __attribute__((aligned(n)))";
    let test = std::thread::current().name().unwrap().replace(':', "_");
    let result = with_header(&test, &format!("{prelude}\ntypedef {declaration} s;")).same::<T>("s").run();
    result.map_err(|error| {
        error.to_string().lines().filter_map(|line| line.strip_prefix("  help: ")).map(String::from).collect()
    })
}

macro_rules! assert_cures {
    ($($c:literal: $before:item [$($help:literal),+] $after:item)*) => {$(
        {
            #[alignas] #[derive(CLayout)] $before
            assert_eq!(advice::<S>($c).unwrap_err(), [$($help),+], "{}", $c);
        }
        {
            #[alignas] #[derive(CLayout)] $after
            assert_eq!(advice::<S>($c), Ok(()), "{}", $c);
        }
    )*};
}

#[test]
fn packing_is_added_changed_and_removed() {
    assert_cures! {
        "struct PACKED { char a; uint32_t b; }":
            struct S { a: u8, b: u32 }
            ["give `S` `#[repr(C, packed)]`"]
            #[repr(C, packed)] struct S { a: u8, b: u32 }
        "int unused;\n#pragma pack(2)\ntypedef struct { char a; uint32_t b; }":
            #[repr(C, packed)] struct S { a: u8, b: u32 }
            ["give `S` `#[repr(C, packed(2))]`"]
            #[repr(C, packed(2))] struct S { a: u8, b: u32 }
        "struct { char a; uint32_t b; }":
            #[repr(C, packed)] struct S { a: u8, b: u32 }
            ["remove `packed` from `S`"]
            struct S { a: u8, b: u32 }
    }
}

#[test]
fn requests_and_packing_go_together() {
    assert_cures! {
        "struct PACKED AT(8) { char a; uint32_t b; char c[3]; uint64_t d; }":
            #[repr(C, packed)] struct S { a: u8, b: u32, c: [u8; 3], d: u64 }
            ["wrap the type of `b` in `Packed<T>`", "put `#[alignas(8)]` on `S`"]
            #[alignas(8)] #[repr(C, packed)] struct S { a: u8, b: Packed<u32>, c: [u8; 3], d: u64 }
        "struct PACKED { uint16_t a; uint32_t b; AT(16) uint32_t c; }":
            #[repr(C, packed)] struct S { a: u16, b: u32, c: u32 }
            ["wrap the type of `b` in `Packed<T>`", "put `#[alignas(16)]` on `c`", "put `#[alignas]` on `S`, if it lacks one"]
            #[repr(C, packed)] struct S { a: u16, b: Packed<u32>, #[alignas(16)] c: u32 }
        "struct PACKED AT(8) { char a; uint32_t b, c; }":
            #[alignas(EIGHT)] struct S { a: u8, b: u32, c: u32 }
            ["wrap the type of `b` in `Packed<T>`", "wrap the type of `c` in `Packed<T>`"]
            #[alignas(EIGHT)] struct S { a: u8, b: Packed<u32>, c: Packed<u32> }
        "uint32_t AT(2) low; typedef struct { char a; low b; uint32_t c; }":
            struct S { a: u8, b: u32, c: u32 }
            ["wrap the type of `b` in `Packed<T>`", "put `#[alignas(2)]` on `b`"]
            struct S { a: u8, #[alignas(2)] b: Packed<u32>, c: u32 }
    }
}

#[test]
fn a_request_that_is_in_the_way_is_changed_or_removed() {
    assert_cures! {
        "struct { char a; AT(16) char b; }":
            #[alignas(8)] struct S { a: u8, #[alignas(4)] b: u8 }
            ["change the request on `b` to `#[alignas(16)]`", "remove the request on `S`"]
            struct S { a: u8, #[alignas(16)] b: u8 }
        "struct { char _0; AT(4) char _1; }":
            struct S(u8, u8);
            ["name the fields of `S`, since a tuple takes no request after its first", "put `#[alignas(4)]` on `1`"]
            struct S { _0: u8, #[alignas(4)] _1: u8 }
    }
}

#[test]
fn advice_names_the_struct_inside_a_wrapper() {
    #[derive(CLayout)]
    #[repr(C)]
    struct Inner {
        a: u32,
    }
    assert_eq!(
        advice::<Aligned<Inner, 8>>("struct AT(16) { uint32_t a; }").unwrap_err(),
        ["put `#[alignas(16)]` on `Inner`"]
    );
    assert_eq!(advice::<Aligned<Inner, 32>>("struct AT(16) { uint32_t a; }"), Err(Vec::new()));
}
