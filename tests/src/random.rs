//! The generator's types.

use self::types::*;
use crate::{by_value, layout};

#[expect(missing_docs)]
pub mod types {
    include!(concat!(env!("OUT_DIR"), "/types.rs"));
}

/// One generated type.
pub struct Case {
    /// Its definition in both languages.
    pub source: &'static str,
    /// Its size, alignment and offsets in Rust.
    pub layout: &'static [usize],
    /// Passes it to C and back, if it is small.
    pub by_value: Option<fn() -> Result<(), &'static str>>,
}

macro_rules! case {
    ($ty:ident $members:tt, $source:literal, $by_value:expr) => {
        Case { source: $source, layout: &layout!($ty $members), by_value: $by_value }
    };
}

/// Every generated type, in order.
pub static CASES: &[Case] = include!(concat!(env!("OUT_DIR"), "/cases.rs"));

/// Each case with its size, alignment and offsets in C.
pub fn with_c_layouts() -> impl Iterator<Item = (&'static Case, Vec<usize>)> {
    unsafe extern "C" {
        static random_layouts: [u32; 0];
    }
    let len = CASES.iter().map(|case| case.layout.len()).sum();
    // SAFETY: The generator writes one constant number in C for each in `CASES`.
    let mut numbers = unsafe { std::slice::from_raw_parts((&raw const random_layouts).cast::<u32>(), len) }.iter();
    CASES.iter().map(move |case| (case, numbers.by_ref().take(case.layout.len()).map(|&n| n as usize).collect()))
}
