//! Derives on marked structs, compared with the same structs without the attribute.

use std::hash::{BuildHasher, RandomState};

use alignas::{alignas, init};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

const LINE: usize = 64;

/// Defines each struct in `marked` with a request, and in `bare` without.
macro_rules! twins {
    ($($(#[$attr:meta])* struct $name:ident $body:tt $(; $(@$semicolon:tt)?)?)*) => {
        mod marked {
            $(#[alignas::alignas(super::LINE)] $(#[$attr])* pub(super) struct $name $body $(; $($semicolon)?)?)*
        }
        #[allow(dead_code)]
        mod bare {
            $($(#[$attr])* pub(super) struct $name $body $(; $($semicolon)?)?)*
        }
    };
}

twins! {
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
    struct Point { pub(super) x: u8, pub(super) y: i32 }

    #[cfg_attr(all(), derive(core::fmt::Debug, Default), derive(Clone))]
    struct Pair(pub(super) u8, pub(super) u8);

    #[derive(serde::Serialize, serde::Deserialize)]
    #[serde(deny_unknown_fields, rename_all = "UPPERCASE")]
    struct Record { #[serde(rename = "key")] id: u8, #[cfg_attr(all(), serde(default))] note: String }

    #[derive(serde::Serialize, serde::Deserialize)]
    struct Tuple(u8, u8);

    #[derive(serde::Serialize, serde::Deserialize)]
    struct Empty();

    #[derive(Debug, serde::Serialize, serde::Deserialize)]
    #[serde(rename = "Id")]
    struct Newtype(#[serde(deserialize_with = "serde::Deserialize::deserialize")] u8);

    #[derive(serde::Serialize, serde::Deserialize)]
    #[serde(transparent)]
    struct Transparent(u8);
}

#[test]
fn std_derives_see_only_the_users_fields() {
    let values = [(0, 0), (0, 1), (1, -1)];
    let marked = values.map(|(x, y)| init!(marked::Point { x, y }));
    let bare = values.map(|(x, y)| bare::Point { x, y });
    let hasher = RandomState::new();
    assert_eq!(format!("{marked:#?}"), format!("{bare:#?}"));
    assert_eq!(hasher.hash_one(marked), hasher.hash_one(bare));
    assert_eq!(marked.map(|a| marked.map(|b| a.cmp(&b))), bare.map(|a| bare.map(|b| a.cmp(&b))));
    assert_eq!(marked::Point::default(), marked[0]);
    assert_eq!(format!("{:?}", marked::Pair::default().clone()), format!("{:?}", bare::Pair::default()));
}

#[test]
fn constants_work_as_patterns() {
    const ORIGIN: marked::Point = init!(marked::Point { x: 0, y: 0 });
    assert!(matches!(marked::Point::default(), ORIGIN));
    assert!(!matches!(marked::Point { x: 1, ..ORIGIN }, ORIGIN));

    #[alignas(T)]
    #[derive(PartialEq)]
    struct Generic<T>(T);
    const ZERO: Generic<u8> = init!(Generic(0));
    assert_eq!([0, 1].map(|value| matches!(init!(Generic(value)), ZERO)), [true, false]);
}

fn reserialize<T: Serialize + DeserializeOwned>(json: &str) -> Result<String, String> {
    let value: T = serde_json::from_str(json).map_err(|error| error.to_string())?;
    Ok(serde_json::to_string(&value).unwrap())
}

#[test]
fn serde_forms_and_errors_are_unchanged() {
    macro_rules! assert_same {
        ($ty:ident: $valid:literal $(, $other:literal)*) => {
            assert_eq!(reserialize::<marked::$ty>($valid).as_deref(), Ok($valid));
            $(assert_eq!(reserialize::<marked::$ty>($other), reserialize::<bare::$ty>($other));)*
        };
    }
    assert_same!(Record: r#"{"key":1,"NOTE":"a"}"#, r#"{"key":1}"#, r#"{"key":1,"extra":2}"#, r#"[1,"a"]"#, "{}");
    assert_same!(Tuple: "[1,2]", "[1]", "[1,2,3]");
    assert_same!(Empty: "[]", "[1]", "null");
    assert_same!(Newtype: "7", "[7]");
    assert_same!(Transparent: "7", "[7]");
}

#[test]
fn serde_keeps_units_and_generic_newtypes() {
    #[alignas(LINE)]
    #[derive(Serialize, Deserialize)]
    struct Unit;
    #[alignas(u64, T)]
    #[derive(Serialize, Deserialize)]
    struct Chain<T>(Vec<(T, Option<Self>)>);
    #[alignas]
    #[derive(Serialize, Deserialize)]
    struct Generic<T> {
        #[alignas(T, 8)]
        value: T,
    }
    assert_eq!(reserialize::<Unit>("null").as_deref(), Ok("null"));
    assert_eq!(reserialize::<Chain<u8>>("[[1,[]]]").as_deref(), Ok("[[1,[]]]"));
    assert_eq!(reserialize::<Generic<u8>>(r#"{"value":1}"#).as_deref(), Ok(r#"{"value":1}"#));
}

#[test]
fn serde_asks_no_more_of_a_parameter() {
    #[alignas(T)]
    #[derive(Serialize, Deserialize)]
    struct Named<T> {
        value: T,
    }
    #[alignas(T)]
    #[derive(Serialize, Deserialize)]
    struct Tuple<T>(T, T);
    type WithoutDefault = std::num::NonZeroU8;
    let json = r#"[{"value":1},[2,3]]"#;
    assert_eq!(reserialize::<(Named<WithoutDefault>, Tuple<WithoutDefault>)>(json).as_deref(), Ok(json));
}

#[test]
fn byte_casts_accept_structs_without_padding() {
    use zerocopy::{FromBytes, IntoBytes};

    #[alignas(size_of::<u64>())]
    #[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
    #[cfg_attr(all(), derive(FromBytes, IntoBytes, zerocopy::Immutable, zerocopy::KnownLayout))]
    #[repr(C)]
    struct Marked {
        a: [u8; 4],
        #[alignas(4)]
        b: [u8; 4],
    }
    #[alignas(4, u16)]
    #[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable, IntoBytes, zerocopy::Immutable)]
    #[repr(C, align(2))]
    struct Plain([u8; 4]);
    #[alignas(size_of::<u32>())]
    #[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable, FromBytes, IntoBytes, zerocopy::Immutable)]
    struct Tuple([u8; 4]);
    #[alignas(2)]
    #[derive(Clone, Copy, bytemuck::NoUninit)]
    #[repr(u16)]
    enum Tag {
        Both = 0x0505,
    }

    let marked = init!(Marked { a: [1; 4], b: [2; 4] });
    assert_eq!(bytemuck::bytes_of(&marked), [1, 1, 1, 1, 2, 2, 2, 2]);
    assert_eq!(Marked::ref_from_bytes(marked.as_bytes()).unwrap().b, [2; 4]);
    assert_eq!(bytemuck::bytes_of(&Plain([3; 4])), Plain([3; 4]).as_bytes());
    assert_eq!(bytemuck::bytes_of(&init!(Tuple([4; 4]))), init!(Tuple([4; 4])).as_bytes());
    assert_eq!(bytemuck::bytes_of(&Tag::Both), [5, 5]);
}

#[test]
fn derives_that_only_read_may_stand_above() {
    #[derive(Debug, Serialize)]
    #[alignas(u16)]
    #[serde(rename_all = "UPPERCASE")]
    struct Above {
        #[alignas(LINE)]
        #[cfg(any())]
        gone: u8,
        #[alignas(2)]
        kept: u8,
    }
    let above = init!(Above { kept: 1 });
    assert_eq!(format!("{above:?} {}", serde_json::to_string(&above).unwrap()), r#"Above { kept: 1 } {"KEPT":1}"#);
}

#[test]
fn clap_works_on_plain_structs() {
    #[alignas(64)]
    #[derive(clap::Parser)]
    struct Options {
        #[arg(long)]
        depth: u8,
    }
    let options: Options = clap::Parser::parse_from(["test", "--depth", "3"]);
    assert_eq!((options.depth, align_of::<Options>()), (3, 64));
}

#[test]
fn a_unions_marker_makes_no_bytes_valid() {
    use std::num::NonZeroU8;

    use zerocopy::TryFromBytes;

    #[alignas]
    #[derive(TryFromBytes, zerocopy::Immutable)]
    union NotZero {
        #[alignas(8)]
        _value: NonZeroU8,
    }
    #[alignas]
    #[derive(zerocopy::FromZeros, zerocopy::Immutable)]
    union Flag {
        #[alignas(8)]
        _value: bool,
    }
    assert_eq!([0, 1].map(|byte| NotZero::try_read_from_bytes(&[byte; 8]).is_ok()), [false, true]);
    assert_eq!([1, 2].map(|byte| Flag::try_read_from_bytes(&[byte; 8]).is_ok()), [true, false]);
}

#[test]
fn a_renamed_derive_and_an_impl_by_hand_are_accepted_if_they_are_right() {
    use zerocopy::IntoBytes as Bytes;

    #[alignas(4)]
    #[derive(Bytes, zerocopy::Immutable)]
    #[repr(C)]
    struct Word([u8; 4]);
    assert_eq!(Word([1; 4]).as_bytes(), [1; 4]);

    #[alignas]
    #[derive(Clone, Copy)]
    #[repr(C)]
    struct Flags {
        low: bool,
        #[alignas(2)]
        high: bool,
    }
    // SAFETY: The bits have the type's size and alignment, and both fields' bytes are checked.
    unsafe impl bytemuck::CheckedBitPattern for Flags {
        type Bits = [u16; 2];

        fn is_valid_bit_pattern(bits: &[u16; 2]) -> bool {
            bits.iter().all(|word| word.to_ne_bytes()[0] < 2)
        }
    }
    let flags: Flags = bytemuck::checked::pod_read_unaligned(&[0, 9, 1, 9]);
    assert!(!flags.low && flags.high);
}
