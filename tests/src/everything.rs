//! One of each thing that a header can hold.

#![expect(missing_docs, reason = "only some parts have docs, to show both cases")]

use std::cell::UnsafeCell;
use std::ffi::{c_char, c_int, c_long, c_void};
use std::marker::PhantomData;
use std::mem::MaybeUninit;
use std::num::NonZeroU16;
use std::ptr::NonNull;
use std::sync::atomic::{AtomicBool, AtomicPtr, AtomicU64};

use alignas::c::{Check, Header};
use alignas::{Aligned, CLayout, alignas};

const LINE: usize = 64;

/// A queue between two threads.
///
/// Neither `*/` nor `/*` ends this comment, nor a trigraph: ??/
/// Nor does a backslash at the end of a line: *\
/// / and that is that.
#[alignas]
#[derive(CLayout)]
#[c_layout(name = "queue")]
pub struct Queue {
    /// Written by the reader. C:\
    pub head: AtomicU64,
    #[alignas(LINE)]
    pub tail: AtomicU64,
    #[c_layout(name = "is_closed")]
    pub closed: AtomicBool,
    pub spare: AtomicPtr<Node>,
}

#[alignas(16)]
#[derive(CLayout, Clone, Copy)]
pub struct Vec4(pub [f32; 4]);

#[alignas(LINE)]
#[derive(CLayout)]
pub union Value {
    pub vector: Vec4,
    pub flag: bool,
    pub letter: char,
}

#[derive(CLayout)]
#[repr(C)]
pub enum Mode {
    /// The default.
    ReadOnly,
    #[c_layout(name = "MODE_RW")]
    ReadWrite = -2,
}

#[derive(CLayout)]
#[repr(u8)]
pub enum HTTPVersion {
    V1 = 1,
    V2,
}

#[derive(CLayout)]
#[repr(i64)]
pub enum Limit {
    Least = i64::MIN,
    Most = i64::MAX,
}

/// A file descriptor.
#[derive(CLayout)]
#[repr(transparent)]
pub struct Fd(pub PhantomData<*mut ()>, pub c_int);

#[derive(CLayout)]
#[repr(transparent)]
pub struct Link(pub Option<NonNull<Node>>);

#[derive(CLayout)]
#[c_layout(opaque)]
pub struct Engine(pub String);

#[derive(CLayout)]
#[repr(C)]
pub struct Node {
    pub next: *mut Self,
    pub previous: Link,
    pub owner: *const Everything<'static>,
}

#[alignas(T)]
#[derive(CLayout)]
pub struct Batch<T, const N: usize> {
    pub items: [T; N],
}

#[derive(CLayout)]
#[repr(C)]
pub struct Handle<T>(pub u32, pub PhantomData<T>);

#[derive(CLayout)]
#[repr(C)]
pub struct Packet {
    pub len: u16,
    pub words: [u32; 0],
}

pub type Release = unsafe extern "C" fn(*mut c_void);

#[derive(CLayout)]
#[repr(C)]
pub struct Everything<'a> {
    pub node: Node,
    pub queue: Queue,
    pub value: Value,
    pub r#type: Mode,
    pub version: HTTPVersion,
    pub limit: Limit,
    pub fd: Fd,
    pub port: Option<NonZeroU16>,
    pub name: [[c_char; 3]; 2],
    pub count: UnsafeCell<MaybeUninit<c_long>>,
    pub sizes: (),
    pub len: usize,
    pub arguments: *const *const c_char,
    pub row: &'a mut [i16; 3],
    pub engine: Option<Box<Engine>>,
    pub packet: *mut Packet,
    pub scratch: Aligned<[u8; 3], 32>,
    pub batch: Batch<Vec4, 2>,
    pub texture: Handle<String>,
    pub shader: Handle<Vec<u8>>,
    pub release: Option<Release>,
    pub visit: [Option<for<'b> extern "C" fn(&'b Everything<'b>, &mut Node, Vec4) -> *const u8>; 2],
    pub log: unsafe extern "C" fn(*const c_char, ...) -> c_int,
    pub factory: extern "C" fn() -> extern "C" fn(Mode) -> !,
}

pub fn header() -> Header {
    Header::new("EVERYTHING_H").add::<Everything>()
}

/// A check of the types, which lacks only its header.
pub fn check() -> Check {
    let check =
        Check::new().same::<Everything>("Everything").same::<Queue>("struct queue").same::<Value>("union Value");
    let check = check.same::<Vec4>("Vec4").same::<Mode>("enum Mode").same::<Limit>("Limit").same::<Fd>("Fd");
    check
        .same::<Node>("Node")
        .same::<Packet>("Packet")
        .same::<Batch<Vec4, 2>>("Batch_Vec4_2")
        .same::<Aligned<[u8; 3], 32>>("Aligned_u8x3_32")
}
