//! One of each way to pack. They have one layout on every target where `u64` and `f64` are 4- or 8-aligned.

#![expect(missing_docs, reason = "docs would go into the header")]

use alignas::c::{Check, Header};
use alignas::{Aligned, CLayout, Packed, alignas};

#[derive(CLayout, Clone, Copy)]
#[repr(C, packed)]
pub struct Wire {
    pub kind: u8,
    pub len: u32,
    pub ports: [u16; 2],
}

#[derive(CLayout, Clone, Copy)]
#[repr(C, packed(2))]
pub struct Halves {
    pub kind: u8,
    pub value: f64,
    pub port: u16,
}

#[derive(CLayout, Clone, Copy)]
#[repr(C, packed)]
pub union Word {
    pub whole: u32,
    pub bytes: [u8; 5],
}

#[derive(CLayout, Clone, Copy)]
#[repr(C)]
pub struct Loose {
    pub kind: u8,
    pub len: Packed<u32>,
    pub port: u16,
    pub grid: [[Packed<u16>; 3]; 2],
    pub row: Packed<[u32; 2]>,
    pub halves: Packed<Halves>,
}

#[alignas]
#[derive(CLayout)]
pub struct Stat {
    pub mode: u32,
    #[alignas(4)]
    pub size: Packed<u64>,
    #[alignas(16)]
    pub links: Packed<u16>,
    pub user: u16,
}

/// MSVC would keep any alignment that `Loose` or `Halves` spelled out.
#[derive(CLayout)]
#[repr(C, packed)]
pub struct Nested {
    pub kind: u8,
    pub loose: Loose,
    pub halves: Halves,
    pub wire: Wire,
    pub word: Word,
}

#[derive(CLayout)]
#[repr(C)]
pub struct Samples {
    pub rate: u32,
    pub count: u8,
    pub values: [Packed<u32>],
}

#[derive(CLayout)]
#[repr(C, packed)]
pub struct Frame {
    pub kind: u8,
    pub words: [u32],
}

#[derive(CLayout)]
#[repr(transparent)]
pub struct Unaligned(pub Packed<u32>);

#[derive(CLayout)]
#[repr(C)]
pub struct Wrapped {
    pub kind: u8,
    pub unaligned: Unaligned,
    pub lowered: Aligned<Packed<u64>, 4>,
}

#[alignas(4)]
#[derive(CLayout, Clone, Copy)]
#[repr(C, packed)]
pub struct Clock {
    pub sec: i64,
    pub nsec: i32,
}

#[alignas(2)]
#[derive(CLayout, Clone, Copy)]
pub struct Mac(pub [u8; 6]);

#[alignas(8)]
#[derive(CLayout)]
#[repr(C, packed(2))]
pub struct Descriptor {
    pub kind: u8,
    pub len: Packed<u32>,
    pub flags: u8,
    pub source: Mac,
    #[alignas(4)]
    pub address: Packed<u64>,
    #[alignas(8)]
    pub port: u16,
}

#[alignas(4)]
#[derive(CLayout)]
#[repr(C, packed)]
pub struct Log {
    pub start: u64,
    pub len: u32,
    pub times: [u64],
}

pub fn header() -> Header {
    let header = Header::new("PACKED_RECORDS_H").add::<Clock>().add::<Descriptor>().add::<Log>();
    header.add::<Nested>().add::<Stat>().add::<Samples>().add::<Frame>().add::<Wrapped>()
}

/// A check of the types, which lacks only its header.
pub fn check() -> Check {
    let check = Check::new()
        .exact::<Clock>("Clock")
        .exact::<Descriptor>("Descriptor")
        .exact::<Log>("Log")
        .exact::<Nested>("Nested")
        .exact::<Stat>("Stat")
        .exact::<Samples>("Samples")
        .exact::<Frame>("Frame")
        .exact::<Wrapped>("Wrapped");
    let check = check.same::<Wire>("Wire").same::<Halves>("Halves").same::<Word>("Word").same::<Loose>("Loose");
    let check = check.same::<Stat>("Stat").same::<Nested>("Nested").same::<Samples>("Samples").same::<Frame>("Frame");
    let check = check.same::<Clock>("Clock").same::<Descriptor>("Descriptor").same::<Log>("Log");
    check.same::<Wrapped>("Wrapped").same::<Packed<u32>>("Packed_u32")
}
