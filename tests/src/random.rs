//! The generator's types.

use alignas::c::{Check, Header};

use self::types::*;
use crate::by_value::{Outcome, Row, pass, succeeds};

#[expect(missing_docs, clippy::large_enum_variant)]
pub mod types {
    include!(concat!(env!("OUT_DIR"), "/types.rs"));
}

type Pass = unsafe fn(&Row, bool) -> Outcome;

/// One generated type.
pub struct Case {
    /// Its definition in both languages.
    pub source: &'static str,
    /// Its size, alignment and offsets in Rust.
    pub layout: &'static [usize],
    /// Passes it to C and back, if it is small.
    pub by_value: Option<Pass>,
    /// Whether it holds one at any depth.
    pub has_vector: bool,
    /// False if it holds only floats.
    pub has_integer: bool,
    /// Adds it to a header.
    pub add: fn(Header) -> Header,
    /// In both languages.
    pub name: &'static str,
    /// Adds it with `exact` or with `same`.
    pub check: fn(Check, &str, bool) -> Check,
}

/// A [`Case`], as the generator spells it.
#[macro_export]
macro_rules! case {
    ($ty:ident $members:tt, $source:literal, $by_value:expr, $has_vector:literal, $has_integer:literal) => {
        Case { source: $source, layout: &$crate::layout!($ty $members), by_value: $by_value, has_vector: $has_vector, has_integer: $has_integer, add: alignas::c::Header::add::<$ty>, name: stringify!($ty), check: $crate::random::add_to::<$ty> }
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

/// A header with all the types.
pub fn header() -> Header {
    header_of(CASES)
}

/// A header with these types.
pub fn header_of(cases: &[Case]) -> Header {
    cases.iter().fold(Header::new("RANDOM_H"), |header, case| (case.add)(header))
}

/// A check of all the types, which lacks only its header.
pub fn check() -> Check {
    CASES.iter().fold(Check::new(), |check, case| (case.check)(check, case.name, false))
}

/// An exact check of the types whose names `picks` takes.
pub fn check_exactly(picks: impl Fn(&str) -> bool) -> Check {
    CASES.iter().filter(|case| picks(case.name)).fold(Check::new(), |check, case| (case.check)(check, case.name, true))
}

/// The generator's C this many times over, with other names in each copy, and an exact check of them all.
pub fn copies(count: usize) -> (String, Check) {
    let (mut text, mut check) = (String::new(), Check::new());
    for prefix in (0..count).map(|copy| format!("C{copy}_")) {
        text += &alignas_generator::renamed(TYPES_IN_C, &prefix);
        check = CASES.iter().fold(check, |check, case| (case.check)(check, &format!("{prefix}{}", case.name), true));
    }
    (text, check)
}

/// Adds a type with `exact` or with `same`.
pub fn add_to<T: alignas::CLayout>(check: Check, name: &str, is_exact: bool) -> Check {
    if is_exact { check.exact::<T>(name) } else { check.same::<T>(name) }
}

/// The generator's own C definitions.
pub const TYPES_IN_C: &str = include_str!(concat!(env!("OUT_DIR"), "/types.h"));

/// C source for the table `random_calls`, which must follow definitions of the types.
pub const CALLS_IN_C: &str = include_str!(concat!(env!("OUT_DIR"), "/calls.c"));

/// Whether rustc is known to garble some of the generator's declarations here.
pub const IS_GARBLING: bool = cfg!(any(target_arch = "arm", target_arch = "riscv64", target_arch = "s390x"));

/// Passes each small type to C and back, and panics with its source if it does not arrive. Where rustc is known
/// to garble some, those that hold only floats may be.
///
/// # Safety
///
/// As for [`garbled`].
pub unsafe fn pass_by_value(cases: &[Case], table: *const Row, is_clang: bool) {
    // SAFETY: The caller's promise.
    let garbled = unsafe { garbled(cases, table, is_clang) };
    let sources: Vec<&str> =
        garbled.iter().filter(|case| case.has_integer || !IS_GARBLING).map(|case| case.source).collect();
    assert!(sources.is_empty(), "garbled:\n\n{}", sources.join("\n"));
}

/// The small types that do not arrive. clang gets only those with a vector: on 32-bit x86 it passes some over-aligned
/// unions unlike GCC and rustc.
///
/// # Safety
///
/// `table` must be a `random_calls`, and the cases the generator's.
pub unsafe fn garbled(cases: &[Case], table: *const Row, is_clang: bool) -> Vec<&Case> {
    let mut cases: Vec<_> = cases.iter().filter_map(|case| Some((case, case.by_value?))).enumerate().collect();
    assert!(cases.len() >= 300);
    cases.retain(|(_, (case, _))| case.has_vector || !is_clang);
    let arrives = |&(index, (case, pass)): &(usize, (&Case, Pass))| {
        // On 32-bit x86 GCC aligns such an argument on the stack, and clang and rustc do not.
        let as_argument = is_clang || !(case.has_vector && cfg!(target_arch = "x86"));
        // SAFETY: The generator writes the rows in this order, and only types that take any bytes.
        unsafe { pass(&*table.add(index), as_argument) }.is_ok()
    };
    let mut garbled = Vec::new();
    // Under an emulator a child takes long to start.
    for group in cases.chunks(8).filter(|group| !succeeds(|| group.iter().all(arrives))) {
        garbled.extend(group.iter().filter(|each| !succeeds(|| arrives(each))).map(|(_, (case, _))| *case));
    }
    garbled
}

/// The generator's C, and for each type a struct `Calls{name}` with a callback that takes and returns it.
pub fn with_callbacks(cases: &[&Case]) -> String {
    let callback = |case: &&Case| format!("struct Calls{0} {{ {0} (*f{0})(int, float, {0}); }};\n", case.name);
    TYPES_IN_C.to_owned() + &cases.iter().map(callback).collect::<String>()
}
