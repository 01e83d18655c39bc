//! Random structs and unions, each written in Rust and in C.
//!
//! The generator knows only bounds on alignments, enough to avoid weakening on any 32- or 64-bit
//! target. What the layouts are is for the C compiler to say.

mod random;
mod render;

pub use render::{c_calls, c_layout_table, c_types, rust_cases, rust_types};

const SEED: u64 = 0x00A1_16A5;
const COUNT: usize = 1200;

/// The same types on every run.
pub fn generate() -> Vec<Aggregate> {
    random::aggregates(SEED, COUNT)
}

/// A struct or a union.
pub struct Aggregate {
    /// The name in both languages.
    pub name: String,
    kind: Kind,
    requests: Vec<Request>,
    fields: Vec<Field>,
    bounds: Bounds,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Struct,
    Tuple,
    Union,
}

struct Field {
    ty: Type,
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
}

struct Request {
    rust: String,
    /// An integer expression.
    c: String,
    /// A literal or a primitive, which on a type corresponds to C's attribute on the struct.
    is_plain: bool,
    min: usize,
    max: usize,
}
