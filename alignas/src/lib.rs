//! C and C++'s `alignas` for stable Rust: the layout C would give, or a compile error that says what to do.
//!
//! Unlike `repr(align)`, the [`#[alignas]`](macro@alignas) attribute takes types and constants, goes on
//! fields, and rejects a request that would weaken an alignment.
//!
//! ```
//! use alignas::{alignas, alignof, init};
//!
//! const LINE: usize = 64;
//!
//! #[alignas]
//! struct Ring {
//!     head: u32,
//!     #[alignas(LINE)]
//!     tail: u32, // at offset 64, and still a plain `u32`
//!     flags: u8, // at offset 68, as in C
//! }
//!
//! let ring = init!(Ring { head: 0, tail: 0, flags: 1 });
//! const _: () = assert!(alignof!(Ring) == 64);
//! ```
//!
//! | To | Use |
//! |---|---|
//! | Align a type, a field or a static | [`#[alignas]`](macro@alignas), and [`init!`] to build values |
//! | Align a local or a file's bytes | [`Aligned`], [`include_aligned!`] |
//! | Pack a struct or one member | `#[alignas]` with `repr(C, packed)`, and [`Packed`] |
//! | Ask about a layout | [`alignof!`], [`assert_layout!`], [`CLayout`](macro@CLayout) |
//! | Name an alignment | [`Align`], [`Alignment`], [`MaxAlign`], [`CACHE_LINE`] |
//!
//! The [`manual`] has the rules, and a page for each task.
//!
//! # Features
//!
//! With none, the crate is `no_std` and depends only on its macros.
//!
//! | Feature | Adds |
//! |---|---|
//! | `alloc` | `AlignedVec`, `AlignedBox` and `AlignedBytes` |
//! | `std` (default) | `alloc`, and `io::Write` for `AlignedVec` and `AlignedBytes` |
//! | `c-header` | `c::Header`, which writes C headers, `c::Check`, which compares with them, and `c::Mirror`, which writes Rust from them |
//! | `cli` | The `alignas-mirror` command |
//! | `libc` | `c::aligned_alloc` |
//! | `serde` | `Serialize` and `Deserialize` for `Aligned`, `Packed`, and the heap types |
//! | `bytemuck`, `zerocopy` | Their traits, and an error where their derives above `#[alignas]` would be unsound |

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[cfg(any(feature = "alloc", feature = "libc"))]
mod alloc_error;
#[cfg(any(feature = "libc", feature = "c-header"))]
pub mod c;
mod forward;
#[cfg(feature = "alloc")]
mod heap;
mod inline;
mod interop;
mod layout;
mod macros;
// The tests package runs its examples, which need other crates.
#[cfg(all(doc, not(doctest)))]
pub mod manual;

#[doc(hidden)]
#[path = "private/mod.rs"]
pub mod __private;

#[cfg(any(feature = "alloc", feature = "libc"))]
pub use self::alloc_error::AllocError;
#[cfg(feature = "alloc")]
pub use self::heap::{AlignedBox, AlignedBytes, AlignedVec, Numeric, vec};
pub use self::inline::{Align, Aligned, Alignment, CACHE_LINE, InvalidAlignment, MaxAlign, Packed, ValidAlign};
pub use self::layout::{CLayout, FieldLayout, TypeLayout};

/// Requests an alignment for a type, a field or a static, with the layout that C would give.
///
/// ```
/// use alignas::{alignas, assert_layout, init};
///
/// const LINE: usize = 64;
///
/// #[alignas(16, f64)]
/// #[derive(Debug, Clone, Copy)]
/// struct Vec4([f32; 4]);
///
/// #[alignas] // bare: only the fields carry requests
/// #[derive(Debug, Default)]
/// struct Ring {
///     head: u32,
///     #[alignas(LINE)]
///     tail: u32,
///     flags: u8,
/// }
///
/// assert_layout!(Vec4, size: 16, align: 16);
/// assert_layout!(Ring, size: 128, align: 64, offsets: { tail: 64, flags: 68 });
///
/// let ring = init!(Ring { head: 0, tail: 0, flags: 1 });
/// assert_eq!(format!("{ring:?}"), "Ring { head: 0, tail: 0, flags: 1 }");
/// ```
///
/// Write it **above** every derive, and on the type whenever a field has one. It adds `repr(C)`,
/// except to an enum with an integer `repr`.
///
/// # Requests
///
/// | Form | Meaning |
/// |---|---|
/// | `16`, `1 << 6`, `LINE`, `Page::SIZE / 2` | A constant of any integer type: a power of two up to 2<sup>29</sup>, or zero for no effect. |
/// | `u64`, `Header`, `[T; 4]` | The alignment of that type. |
/// | `16, T, LINE` | The strictest of them. Stacked attributes and a `repr(align)` count too. |
/// | `type X`, `const X` | Says which `X` is. Needed only for an associated item: `A::CamelCase` is taken for a type, any other for a constant. |
///
/// A request that would leave its entity less aligned than it is by nature is an error:
///
/// ```compile_fail,E0080
/// #[alignas::alignas(2)]
/// struct Word(u32);
/// ```
///
/// # Options
///
/// They go on the type, and may share a list with requests.
///
/// | Option | Meaning |
/// |---|---|
/// | `padding = zeroed` | The holes and the tail become hidden bytes, so that the struct can be `Pod` or `IntoBytes`. |
/// | `marker_attrs = [reflect(ignore)]` | Attributes for each hidden field, which tell a derive to skip it. |
/// | `hide_markers_from = [Format]` | Derives that only read, and are to see the struct without hidden fields. |
/// | `crate = path` | Where this crate is, if not at `::alignas`. |
///
/// # Packing
///
/// `repr(C, packed)` and `packed(K)` lower the fields' alignments, and requests apply to the result. A
/// field that is then misaligned even within its struct must be a [`Packed<T>`], as an error will say.
///
/// ```
/// #[alignas::alignas(4)]
/// #[repr(C, packed)]
/// struct Time {
///     sec: i64,
///     nsec: i32,
/// }
///
/// alignas::assert_layout!(Time, size: 12, align: 4);
/// ```
///
/// # Building values
///
/// An unpacked type whose only requests are its own, and are literals or primitive types, stays exactly as
/// written. Any other gains hidden zero-sized fields: build it with [`init!`] or `..base`, and end
/// its patterns with `..`.
///
/// # Generics
///
/// A request may be a type or a `const N: usize` parameter. The latter adds the bound
/// [`Align<N>: ValidAlign`](ValidAlign) to the type, which your impls must repeat. Whether such a
/// request weakens is checked when [`init!`], [`alignof!`], [`assert_layout!`] or [`CLayout::LAYOUT`] is
/// used on an instance.
///
/// # Statics
///
/// A static of type `T` becomes an [`Aligned<T, N>`], which dereferences to `T` and has its address.
/// One in an `extern` block keeps its type, since its definition decides its alignment.
///
/// ```
/// #[alignas::alignas(4096)]
/// static TABLE: [u32; 3] = [1, 2, 3];
///
/// assert_eq!(TABLE[2], 3);
/// assert_eq!(TABLE.as_ptr().addr() % 4096, 0);
/// ```
pub use alignas_macros::alignas;

/// Implements [`CLayout`](trait@CLayout) for a struct, a union or an enum.
///
/// The type needs `#[alignas]` above the derive, or a `repr` that C shares: `C`, `transparent` or an
/// integer. A field whose type has no defined C layout is a compile error.
///
/// ```
/// use alignas::{CLayout, alignas};
///
/// #[alignas]
/// #[derive(CLayout)]
/// struct Node {
///     id: u8,
///     #[alignas(16)]
///     weight: f32,
///     visit: Option<extern "C" fn(&Node)>,
/// }
///
/// const WEIGHT: &alignas::FieldLayout = &Node::LAYOUT.fields()[1];
/// assert_eq!((WEIGHT.name(), WEIGHT.offset(), WEIGHT.request()), ("weight", 16, Some(16)));
/// println!("{}", Node::LAYOUT);
/// ```
///
/// C sees an enum with fields as a tag and a union. A struct that ends in a slice has a flexible array member. It
/// gets a `LAYOUT` constant of its own instead of the trait, which is for sized types, and `c::Header` and
/// `c::Check` take it.
///
/// # Options
///
/// | `#[c_layout(..)]` | On | Meaning |
/// |---|---|---|
/// | `name = "ring"` | A type, a field or a variant | The name in C. |
/// | `c_type = "struct timespec"` | A field | What C calls its type, which then needs no `CLayout`. A header asserts its size and alignment. |
/// | `include = "time.h"` | A field with `c_type` | The header that defines that type. |
/// | `tag = "kind"` | An enum with fields | The name of its tag in C, if not `tag`. |
/// | `member = "data"` | A variant with fields | The name of its member in C's union, if not its own. |
/// | `opaque` | A type | C only points to it, so it needs no C layout. It can then not be held by value. |
/// | `unchecked` | A field | `c::Check` seeks no member for it: it stands for padding, bit-fields or an anonymous union. |
/// | `crate = path` | A type | Where this crate is, unless `#[alignas]` already says so. |
pub use alignas_macros::CLayout;

/// Implements [`Default`] as C's `= {0}`: every number is zero, every pointer null and every callback `None`.
///
/// Unlike the standard derive, it takes unions, raw pointers and arrays of any length. All bytes of a union are zero,
/// except those that are padding in each of its fields.
///
/// ```
/// #[derive(alignas::ZeroDefault)]
/// #[repr(C)]
/// struct Request {
///     name: [u8; 65],
///     next: *mut Request,
///     done: Option<extern "C" fn(*mut Request)>,
/// }
///
/// let request = Request::default();
/// assert!(request.name == [0; 65] && request.next.is_null() && request.done.is_none());
/// ```
///
/// A struct or a union that it holds needs the derive too. A field of which zeros are no value, such as a reference, is a
/// compile error:
///
/// ```compile_fail,E0277
/// #[derive(alignas::ZeroDefault)]
/// struct Name(&'static u8);
/// ```
pub use alignas_macros::ZeroDefault;
