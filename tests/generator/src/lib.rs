//! Random structs and unions, each written in Rust and in C.
//!
//! The generator knows only bounds on alignments, enough to avoid weakening on any 32- or 64-bit
//! target. What the layouts are is for the C compiler to say.

mod in_c;
mod in_rust;
mod packing;
mod random;

pub use in_c::{c_calls, c_layout_table, c_types, renamed};
pub use in_rust::{rust_cases, rust_samples, rust_types};

const SEED: u64 = 0x00A1_16A5;
const COUNT: usize = 1200;

/// Larger types go through memory under every calling convention.
const MAX_SIZE_BY_VALUE: usize = 64;

/// The same types on every run.
pub fn generate() -> Vec<Aggregate> {
    random::aggregates(SEED, COUNT)
}

/// A struct, a union or an enum with fields.
pub struct Aggregate {
    /// The name in both languages.
    pub name: String,
    kind: Kind,
    packing: Option<usize>,
    requests: Vec<Request>,
    fields: Vec<Field>,
    bounds: Bounds,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Struct,
    Tuple,
    Union,
    /// `repr(C, u8)` if it has a payload, and otherwise `repr(u8)`.
    Tagged {
        has_payload: bool,
    },
}

struct Field {
    ty: Type,
    /// In a `Packed<T>`.
    is_wrapped: bool,
    requests: Vec<Request>,
}

#[derive(Clone)]
struct Type {
    rust: String,
    c: String,
    is_aggregate: bool,
    /// Of the arrays around it, outermost first.
    lengths: Vec<usize>,
    bounds: Bounds,
}

#[derive(Clone, Copy)]
struct Bounds {
    min_align: usize,
    max_align: usize,
    max_size: usize,
    /// The most of its alignment that MSVC keeps when it packs.
    max_kept: usize,
    has_vector: bool,
    has_tag: bool,
    /// Or a pointer, in a field.
    has_integer: bool,
}

struct Request {
    rust: String,
    /// An integer expression.
    c: String,
    /// A literal or a primitive, which on a type corresponds to C's attribute on the struct.
    is_plain: bool,
    is_for_msvc: bool,
    min: usize,
    max: usize,
}

impl Aggregate {
    fn is_passed_by_value(&self) -> bool {
        self.bounds.max_size <= MAX_SIZE_BY_VALUE
    }

    /// An enum's fields with their indices, two to a variant.
    fn variants(&self) -> impl Iterator<Item = impl Iterator<Item = (usize, &Field)>> {
        self.fields.chunks(2).enumerate().map(|(number, fields)| (2 * number..).zip(fields))
    }
}

impl Field {
    /// Without its requests.
    fn natural(&self, packing: Option<usize>) -> Bounds {
        let (bounds, limit) = (self.ty.bounds, if self.is_wrapped { 1 } else { packing.unwrap_or(usize::MAX) });
        Bounds { min_align: bounds.min_align.min(limit), max_align: bounds.max_align.min(limit), ..bounds }
    }

    fn bounds(&self, packing: Option<usize>) -> Bounds {
        self.natural(packing).raised(&self.requests)
    }
}

impl Bounds {
    const EMPTY: Self = Self {
        min_align: 1,
        max_align: 1,
        max_size: 0,
        max_kept: 1,
        has_vector: false,
        has_tag: false,
        has_integer: false,
    };

    fn raised(self, requests: &[Request]) -> Self {
        requests.iter().fold(self, |bounds, request| Self {
            min_align: bounds.min_align.max(request.min),
            max_align: bounds.max_align.max(request.max),
            max_kept: bounds.max_kept.max(request.max),
            ..bounds
        })
    }
}

fn concat<T>(items: impl IntoIterator<Item = T>, render: impl FnMut(T) -> String) -> String {
    items.into_iter().map(render).collect()
}
