//! `Check::by_value` against direct calls, on the random types.

use std::collections::BTreeSet;

use alignas::CLayout;
use alignas::c::Check;
use alignas_tests::by_value::Row;
use alignas_tests::random::types::*;
use alignas_tests::random::{CALLS_IN_C, CASES, IS_GARBLING, TYPES_IN_C, garbled};

use crate::check::with_header;
use crate::library::{Compiler, Library};

type Add = fn(Check, &str) -> Check;

/// For each of the types that are passed by value, in order.
static SAMPLES: &[Add] = include!(concat!(env!("OUT_DIR"), "/samples.rs"));

/// With the sample that shows the least.
fn add<T: CLayout + Copy>(check: Check, name: &str) -> Check {
    // SAFETY: The generator's types take zeros.
    check.by_value(name, unsafe { std::mem::zeroed::<T>() })
}

#[test]
#[ignore = "is slow; `.ci/run` includes it"]
fn it_fails_the_types_that_a_direct_call_garbles() {
    // Elsewhere no type is garbled until C has integers for Rust's floats.
    let declarations = if IS_GARBLING { TYPES_IN_C.into() } else { TYPES_IN_C.replace("float f", "int f") };
    let library = Library::build("garbled calls", Compiler::C, &[&declarations, CALLS_IN_C].concat());
    let table: *const Row = library.symbol(c"random_calls").cast();

    // SAFETY: It is the generator's table.
    let garbled: BTreeSet<&str> = unsafe { garbled(CASES, table, false) }.iter().map(|case| case.name).collect();
    assert!(!garbled.is_empty() && SAMPLES.len() - garbled.len() >= 300, "{garbled:?}");

    let mut check = with_header("garbled types", &declarations);
    for (case, add) in CASES.iter().filter(|case| case.by_value.is_some()).zip(SAMPLES) {
        check = add(check, case.name);
    }
    let error = check.run().unwrap_err().to_string();
    let failed = error.lines().filter_map(|line| Some(line.strip_prefix('`')?.split_once("` is not passed")?.0));
    assert_eq!(failed.collect::<BTreeSet<&str>>(), garbled, "{error}");
}
