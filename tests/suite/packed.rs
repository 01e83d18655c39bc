//! Packed types, and `Packed<T>`. The C compiler confirms every layout.

#![allow(dead_code)]

use std::hash::BuildHasher;
use std::marker::PhantomData;
use std::rc::Rc;
use std::sync::atomic::{AtomicU32, Ordering};

use alignas::{CLayout, Packed, alignas, init};
use static_assertions::{assert_impl_all, assert_not_impl_any};

use crate::check::with_header;

const FOUR: usize = 4;

#[alignas(4)]
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    Hash,
    CLayout,
    serde::Serialize,
    serde::Deserialize,
    bytemuck::Pod,
    bytemuck::Zeroable,
    zerocopy::FromBytes,
    zerocopy::IntoBytes,
    zerocopy::Immutable,
    zerocopy::KnownLayout,
)]
#[repr(C, packed)]
struct Time {
    sec: i64,
    #[serde(rename = "ns")]
    nsec: i32,
}

#[alignas(2)]
#[derive(Clone, Copy, Debug, Default, PartialEq, CLayout, serde::Serialize, serde::Deserialize)]
struct Mac([u8; 6]);

#[alignas(2)]
#[derive(Clone, Copy, Debug, Default, PartialEq, CLayout, serde::Serialize, serde::Deserialize)]
#[repr(C, packed)]
struct Arp {
    sender: Mac,
    #[serde(default)]
    sender_ip: u32,
    #[serde(rename = "to")]
    target: Mac,
    target_ip: u32,
}

/// Defines each type, and has the compiler compare it with its C declaration, which is named `s`.
macro_rules! assert_as_in_c {
    ($test:literal; $($c:literal $(as $instance:ty)? => $item:item)*) => {$({
        #[alignas]
        #[derive(CLayout)]
        $item
        let text = concat!(
            "#include <stdint.h>\n#define PACKED __attribute__((packed))\n#define AT(n) __attribute__((aligned(n)))\n",
            "typedef ", $c, " s;",
        );
        with_header($test, text).same::<assert_as_in_c!(@type $($instance)?)>("s").run().expect($c);
    })*};
    (@type) => { S };
    (@type $instance:ty) => { $instance };
}

#[test]
fn requests_hold_over_packing() {
    assert_as_in_c! {
        "packed requests";
        "struct PACKED AT(4) { int64_t a; int32_t b; }" => #[alignas(u32)] #[repr(packed)] struct S { a: i64, b: i32 }
        "struct PACKED AT(4) { int64_t _0; int8_t _1; }" => #[repr(C, packed, align(4))] struct S(i64, i8);
        "union PACKED AT(2) { int64_t a; char b[9]; }" => #[alignas(2)] #[repr(packed)] union S { a: i64, b: [u8; 9] }
        "struct PACKED { char a; AT(2) int64_t b; }" => #[repr(packed)] struct S { a: u8, #[alignas(2)] b: i64 }
        "struct PACKED { char a; AT(4) int64_t c; }" => #[repr(packed)] struct S {
            a: u8,
            #[cfg(any())] #[alignas(u64)] b: u8,
            #[alignas(u32)] c: i64,
        }
        "struct PACKED AT(4) { int32_t a; char b; }" => #[alignas(FOUR)] #[repr(packed)] struct S { a: i32, b: u8 }
    }
}

#[test]
fn the_cures_give_the_layout_of_c() {
    assert_as_in_c! {
        "packed cures";
        "struct PACKED AT(8) { char a; uint32_t b; }" => #[alignas(8)] #[repr(packed)] struct S { a: u8, b: Packed<u32> }
        "struct AT(8) { char a; PACKED AT(2) uint32_t b; }" =>
            #[alignas(8)] #[repr(packed(2))] struct S { a: u8, #[alignas(2)] b: Packed<u32> }
        "struct PACKED AT(4) { int64_t a; int32_t b; }" =>
            #[alignas(FOUR)] #[repr(packed)] struct S { a: Packed<i64>, b: i32 }
        "uint64_t AT(4) compat_u64; typedef struct { uint32_t a; compat_u64 b; }" =>
            struct S { a: u32, #[alignas(4)] b: Packed<u64> }
    }
}

#[test]
fn a_generic_struct_is_accepted_if_no_instance_can_be_wrong() {
    assert_as_in_c! {
        "packed generics";
        "struct PACKED AT(8) { char a; uint32_t b; }" as S<u32> =>
            #[alignas(8)] #[repr(packed)] struct S<T> { a: u8, b: Packed<T> }
        "struct PACKED AT(4) { uint32_t a; uint64_t b; char c; }" as S<u64> =>
            #[alignas(4)] #[repr(packed)] struct S<T> { a: u32, p: PhantomData<T>, b: T, c: u8 }
        "struct PACKED AT(4) { uint32_t a[3]; uint64_t b; void *c; }" as S<u8, 3> =>
            #[alignas(4)] #[repr(packed)] struct S<T, const N: usize> { a: [u32; N], b: u64, c: *mut T }
        "struct PACKED { char a; AT(16) char b; uint16_t c; }" as S<16> =>
            #[repr(packed)] struct S<const N: usize> { a: u8, #[alignas(N)] b: u8, c: Packed<u16> }
    }
}

#[test]
fn a_field_of_an_aligned_type_keeps_its_type() {
    let text = "struct __attribute__((aligned(2))) mac { char bytes[6]; };
        struct __attribute__((packed, aligned(2))) arp {
            struct mac sender; unsigned sender_ip; struct mac target; unsigned target_ip;
        };";
    with_header("arp", text).same::<Arp>("struct arp").run().unwrap();

    let arp = init!(Arp { sender: Mac([1; 6]), sender_ip: 2, target: Mac([3; 6]), target_ip: 4 });
    let target: &Mac = &arp.target;
    assert_eq!(target.0, [3; 6]);
    let json = serde_json::to_string(&arp).unwrap();
    assert_eq!(json, r#"{"sender":[1,1,1,1,1,1],"sender_ip":2,"to":[3,3,3,3,3,3],"target_ip":4}"#);
    assert_eq!(serde_json::from_str::<Arp>(&json).unwrap(), arp);

    #[alignas(4)]
    #[repr(C, packed)]
    struct Shared {
        count: AtomicU32,
        id: u64,
    }
    assert_eq!(init!(Shared { count: AtomicU32::new(7), id: 0 }).count.load(Ordering::Relaxed), 7);
}

#[test]
fn packing_alone_leaves_a_struct_plain_and_covariant() {
    struct Name<'a>(&'a str);
    #[alignas]
    #[repr(C, packed)]
    struct Entry<'a> {
        id: u8,
        name: Name<'a>,
    }
    fn shorten<'a>(entry: Entry<'static>) -> Entry<'a> {
        entry
    }
    assert_eq!({ shorten(Entry { id: 1, name: Name("a") }).name }.0, "a");
}

#[test]
fn the_tail_may_be_unsized() {
    #[alignas(4)]
    #[repr(C, packed)]
    struct Frame {
        len: u32,
        words: [u64],
    }
    #[alignas(4)]
    #[repr(C, packed)]
    struct Odd {
        len: u8,
        words: [Packed<u64>],
    }
    assert_eq!([alignas::alignof!(Frame), alignas::alignof!(Odd)], [4, 4]);
}

#[test]
fn derives_see_an_ordinary_struct() {
    const NOON: Time = init!(Time { sec: 1, nsec: 2 });
    assert_eq!(format!("{NOON:?}"), "Time { sec: 1, nsec: 2 }");
    assert!(Time::default() < NOON && Time { nsec: 2, ..NOON } == NOON);
    assert_eq!(serde_json::to_string(&NOON).unwrap(), r#"{"sec":1,"ns":2}"#);

    let bytes = [&1_i64.to_ne_bytes()[..], &2_i32.to_ne_bytes()].concat();
    assert_eq!(bytemuck::bytes_of(&NOON), bytes);
    assert_eq!(zerocopy::IntoBytes::as_bytes(&NOON), bytes);
    assert_eq!(<Time as zerocopy::FromBytes>::read_from_bytes(&bytes), Ok(NOON));
    assert_not_impl_any!(Time: zerocopy::Unaligned);
}

#[test]
fn packed_acts_as_its_value() {
    let (mut value, state) = (Packed::from(0x0102_u32), std::hash::RandomState::new());
    value.set(value.get() + 1);
    assert_eq!(format!("{value:#x?} {value:>4}"), "0x103  259");
    assert!(Packed::default() < value);
    assert_eq!(state.hash_one(value), state.hash_one(259_u32));
    assert_eq!(serde_json::to_string(&value).unwrap(), "259");
    assert_eq!(serde_json::from_str::<Packed<u32>>("259").unwrap(), value);
    assert_impl_all!(Packed<u64>: bytemuck::Pod, zerocopy::IntoBytes, zerocopy::FromBytes, zerocopy::Unaligned);
    assert_not_impl_any!(Packed<bool>: bytemuck::Pod, zerocopy::FromBytes);
}

#[test]
fn packed_drops_each_value_once() {
    let owner = Rc::new(());
    let mut packed = Packed::new(owner.clone());
    packed.set(owner.clone());
    assert_eq!(Rc::strong_count(&owner), 2);
    drop(packed.into_inner());
    assert_eq!(Rc::strong_count(&owner), 1);
}
