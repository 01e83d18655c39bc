//! `Check::by_value` against direct calls, on the random types.

use std::collections::BTreeSet;

use alignas::CLayout;
use alignas::c::Check;
use alignas_tests::by_value::Row;
use alignas_tests::random::types::*;
use alignas_tests::random::{CALLS_IN_C, CASES, TYPES_IN_C};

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

/// In a child, since a garbled call may crash.
fn succeeds(call: impl Fn() -> bool) -> bool {
    let mut status = 0;
    // SAFETY: The child ends here, by the alarm if it meets a lock of another thread.
    unsafe {
        let child = libc::fork();
        assert!(child >= 0);
        if child == 0 {
            libc::alarm(10);
            libc::close(libc::STDERR_FILENO);
            libc::setrlimit(libc::RLIMIT_CORE, &libc::rlimit { rlim_cur: 0, rlim_max: 0 });
            libc::_exit(i32::from(!call()));
        }
        assert_eq!(libc::waitpid(child, &raw mut status, 0), child);
    }
    status == 0
}

#[test]
#[ignore = "is slow; `.ci/run` includes it"]
fn it_fails_the_types_that_a_direct_call_garbles() {
    // No type is garbled on x86-64 until C has integers for Rust's floats.
    let declarations = TYPES_IN_C.replace("float f", "int f");
    let library = Library::build("garbled calls", Compiler::C, &[&declarations, CALLS_IN_C].concat());
    let table: *const Row = library.symbol(c"random_calls").cast();

    let (mut check, mut garbled) = (with_header("garbled types", &declarations), BTreeSet::new());
    let cases = CASES.iter().filter_map(|case| Some((case.name, case.by_value?)));
    for (index, ((name, pass), add)) in cases.zip(SAMPLES).enumerate() {
        check = add(check, name);
        // SAFETY: The generator writes the rows in this order.
        if !succeeds(|| unsafe { pass(&*table.add(index), true) }.is_ok()) {
            garbled.insert(name);
        }
    }
    assert!(garbled.len() >= 5 && SAMPLES.len() - garbled.len() >= 300, "{garbled:?}");

    let error = check.run().unwrap_err().to_string();
    let failed = error.lines().filter_map(|line| Some(line.strip_prefix('`')?.split_once("` is not passed")?.0));
    assert_eq!(failed.collect::<BTreeSet<&str>>(), garbled, "{error}");
}
