//! The types that the derives are put on.

use Shape::{Enum, EnumWithFields, Generic, SliceTail, Struct, Union};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    Struct,
    Generic,
    SliceTail,
    Union,
    Enum,
    EnumWithFields,
}

/// A generic one is used as `S<u32>`. The field that holds `BYTE` is `b`, or the second of a tuple struct.
///
/// Each has a `repr`, without which most derives above the attribute would refuse it for a reason of their own.
pub(super) struct Kind {
    pub(super) shape: Shape,
    /// The arguments of the attribute.
    pub(super) request: &'static str,
    /// Defines `S`. `BYTE` stands for a type of one byte, which the derive picks.
    pub(super) item: &'static str,
    /// The size and the alignment by C's rules, with an empty slice tail.
    pub(super) layout: (usize, usize),
    /// How many of those bytes every value initializes.
    pub(super) initialized: usize,
}

const fn kind(
    shape: Shape,
    request: &'static str,
    item: &'static str,
    layout: (usize, usize),
    initialized: usize,
) -> Kind {
    Kind { shape, request, item, layout, initialized }
}

/// Its request moves `b` and changes neither the size nor the alignment, so only the offsets give a stale derive away.
pub(super) const MOVED_WITHIN_PACKED: Kind = kind(
    Struct,
    "",
    "#[repr(C, packed(2))] struct S { y: u32, a: u8, #[alignas(2)] b: BYTE, c: u8, d: u16 }",
    (10, 2),
    9,
);

/// One or two of each sort.
#[rustfmt::skip]
pub(super) const MAIN_KINDS: &[Kind] = &[
    kind(Struct, "128", "#[repr(C)] struct S { a: u8, b: BYTE }", (128, 128), 2),
    kind(Struct, "EIGHT", "#[repr(C)] struct S { a: [u8; 7], b: BYTE }", (8, 8), 8),
    kind(Struct, "", "#[repr(C)] struct S { a: u8, #[alignas(64)] b: BYTE }", (128, 64), 2),
    kind(Struct, "8", "#[repr(C, packed)] struct S { b: BYTE, a: alignas::Packed<u32> }", (8, 8), 5),
    MOVED_WITHIN_PACKED,
    kind(Struct, "padding = zeroed", "#[repr(C)] struct S { a: u8, #[alignas(8)] b: BYTE }", (16, 8), 16),
    kind(Generic, "", "#[repr(C)] struct S<T> { a: u8, #[alignas(T)] b: BYTE, c: T }", (12, 4), 6),
    kind(SliceTail, "", "#[repr(C)] struct S { b: BYTE, #[alignas(8)] tail: [u8] }", (8, 8), 1),
    kind(Union, "", "#[repr(C)] union S { #[alignas(EIGHT)] b: BYTE, c: BYTE }", (8, 8), 1),
    kind(Enum, "8", "#[repr(u8)] enum S { A, B }", (8, 8), 1),
];

#[rustfmt::skip]
pub(super) const FURTHER_KINDS: &[Kind] = &[
    // Plain.
    kind(Struct, "1", "#[repr(C)] struct S { a: u8, b: BYTE }", (2, 1), 2),
    kind(Struct, "4", "#[repr(C)] struct S { a: [u8; 3], b: BYTE }", (4, 4), 4),
    // Marked.
    kind(Struct, "ONE", "#[repr(C)] struct S { a: u8, b: BYTE }", (2, 1), 2),
    kind(Struct, "", "#[repr(C)] struct S { y: u32, a: u8, #[alignas(2)] b: BYTE, c: u8, d: u32 }", (12, 4), 11),
    // Packed.
    kind(Struct, "1", "#[repr(C, packed)] struct S { b: BYTE, a: u32 }", (5, 1), 5),
    kind(Struct, "4", "#[repr(C, packed)] struct S { a: u16, c: u8, b: BYTE }", (4, 4), 4),
    kind(Struct, "", "#[repr(C, packed)] struct S { a: u8, #[alignas(2)] b: BYTE, c: u8 }", (4, 2), 3),
    kind(Struct, "", "#[repr(C, packed(2))] struct S { y: u32, #[alignas(2)] b: BYTE, c: u8 }", (6, 2), 6),
    kind(Struct, "EIGHT", "#[repr(C, packed(2))] struct S { y: u32, b: BYTE, c: u8 }", (8, 8), 6),
    // Zeroed.
    kind(Struct, "4, padding = zeroed", "#[repr(C)] struct S { a: [u8; 3], b: BYTE }", (4, 4), 4),
    kind(Struct, "padding = zeroed", "#[repr(C)] struct S { b: BYTE, a: u32 }", (8, 4), 8),
    // Generic.
    kind(Generic, "4", "#[repr(C)] struct S<T> { a: T, c: [u8; 3], b: BYTE }", (8, 4), 8),
    kind(Generic, "", "#[repr(C, packed)] struct S<T> { a: alignas::Packed<T>, #[alignas(8)] b: BYTE }", (16, 8), 5),
    // Tuple structs.
    kind(Struct, "EIGHT", "#[repr(C)] struct S([u8; 7], BYTE);", (8, 8), 8),
    kind(Struct, "", "#[repr(C)] struct S(#[alignas(8)] u8, BYTE);", (8, 8), 2),
    // Slice tails.
    kind(SliceTail, "ONE", "#[repr(C)] struct S { b: BYTE, tail: [u8] }", (1, 1), 1),
    kind(SliceTail, "8", "#[repr(C)] struct S { b: BYTE, tail: [u8] }", (8, 8), 1),
    // Unions.
    kind(Union, "ONE", "#[repr(C)] union S { b: BYTE, c: BYTE }", (1, 1), 1),
    // Enums.
    kind(Enum, "1", "#[repr(u8)] enum S { A, B }", (1, 1), 1),
    kind(EnumWithFields, "8", "#[repr(u8)] enum S { A(u8), B(u8) }", (8, 8), 2),
];
