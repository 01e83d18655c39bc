//! Enums with fields, slice tails, and the types that other headers define.

#![expect(missing_docs, reason = "only some parts have docs, to show both cases")]

#[cfg(target_arch = "aarch64")]
pub use std::arch::aarch64::{float32x4_t as Floats, uint8x8_t as Other};
#[cfg(target_arch = "x86")]
pub use std::arch::x86::{__m128 as Floats, __m256i as Other};
#[cfg(target_arch = "x86_64")]
pub use std::arch::x86_64::{__m128 as Floats, __m256i as Other};
use std::ffi::{c_long, c_void};
use std::marker::PhantomData;
use std::pin::Pin;

use alignas::c::{Check, Header};
use alignas::{CLayout, Packed, alignas};

#[cfg(not(any(target_arch = "aarch64", target_arch = "x86", target_arch = "x86_64")))]
pub use self::without_vectors::{Floats, Other};

/// Stable Rust has no vectors on the other targets.
#[cfg(not(any(target_arch = "aarch64", target_arch = "x86", target_arch = "x86_64")))]
mod without_vectors {
    pub type Floats = [f32; 4];
    pub type Other = u64;
}

/// A struct of a tag and a union.
#[derive(CLayout, Clone, Copy, Debug, PartialEq)]
#[repr(C, u8)]
pub enum Shape {
    Empty,
    /// Around the origin.
    Circle(f32) = 7,
    #[c_layout(member = "rectangle", name = "SHAPE_BOX")]
    Rectangle {
        /// In pixels.
        width: u8,
        height: f64,
    },
}

/// A union of structs that start with the tag.
#[derive(CLayout, Clone, Copy, Debug, PartialEq)]
#[repr(u8)]
#[c_layout(tag = "kind")]
pub enum Token {
    End = Self::FIRST,
    Pair(u8, u16),
    Real(f32),
}

impl Token {
    const FIRST: u8 = 3;
}

#[alignas(16)]
#[derive(CLayout)]
pub enum Maybe<'a, T> {
    Nothing(PhantomData<&'a ()>),
    Just(T),
    Next(&'a Self, Packed<u32>),
}

#[derive(CLayout, Clone, Copy)]
#[repr(C)]
pub struct Lanes {
    pub floats: Floats,
}

/// As another crate might declare it.
#[repr(C)]
pub struct Timespec(pub c_long, pub c_long);

#[derive(CLayout)]
#[repr(transparent)]
pub struct Time(#[c_layout(c_type = "struct timespec", include = "time.h")] pub Timespec);

#[derive(CLayout)]
#[c_layout(opaque)]
pub struct Task(pub String);

pub type Callback = unsafe extern "system" fn(*mut c_void) -> u32;

#[derive(CLayout)]
#[repr(C)]
pub struct Holder<'a> {
    pub shape: Shape,
    pub token: Token,
    pub maybe: Maybe<'a, u16>,
    pub lanes: Lanes,
    pub others: [Other; 2],
    pub source: *const Floats,
    pub time: Time,
    #[c_layout(c_type = "struct timespec[2]", include = "time.h")]
    pub span: [Timespec; 2],
    #[c_layout(c_type = "FILE *", include = "<stdio.h>")]
    pub file: *mut String,
    #[c_layout(c_type = "float _Complex")]
    pub phase: [f32; 2],
    pub task: Pin<&'a mut Task>,
    pub owned: Option<Pin<Box<Task>>>,
    pub callback: Option<Callback>,
    pub visit: extern "system" fn(&Shape, Packed<u64>) -> extern "C" fn(*mut Packed<Holder<'a>>),
}

#[alignas]
#[derive(CLayout)]
pub struct Message<T> {
    pub kind: u32,
    pub flags: u8,
    #[alignas(8)]
    pub items: [T],
}

#[derive(CLayout)]
#[repr(C)]
pub struct Name(pub u32, pub u8, pub str);

pub fn header() -> Header {
    Header::new("TAGGED_AND_FOREIGN_H").add::<Holder>().add::<Message<u16>>().add::<Name>()
}

/// A check of the types, which lacks only its header.
pub fn check() -> Check {
    let check = Check::new().exact::<Holder>("Holder").exact::<Message<u16>>("Message_u16").exact::<Name>("Name");
    let check = check.same::<Holder>("Holder").same::<Shape>("struct Shape").same::<Token>("union Token");
    let check = check.same::<Maybe<u16>>("Maybe_u16").same::<Lanes>("Lanes").same::<Time>("struct timespec");
    check.same::<Message<u16>>("Message_u16").same::<Name>("Name")
}
