//! Random types against the C compiler.

use alignas_tests::random::{self, CASES, pass_by_value, with_c_layouts};

#[cfg(unix)]
use crate::library::{Compiler, Library};
use crate::scratch;

#[test]
fn layouts_match_c() {
    assert!(CASES.len() >= 1000);
    for (case, in_c) in with_c_layouts() {
        assert_eq!(case.layout, in_c, "[size, alignment, offsets..] in Rust (left) and C (right):\n\n{}", case.source);
    }
}

// On these `by_value_random` judges the calls.
#[cfg(not(any(target_arch = "arm", target_arch = "riscv64", target_arch = "s390x")))]
#[test]
fn small_types_pass_by_value() {
    unsafe extern "C" {
        static random_calls: [alignas_tests::by_value::Row; 0];
    }
    // SAFETY: It is the generator's table.
    unsafe { pass_by_value(CASES, (&raw const random_calls).cast(), false) }
}

#[test]
fn the_round_trip_through_a_header_agrees() {
    let folder = scratch("round trip");
    random::header().write_if_changed(folder.join("random.h")).unwrap();
    random::check().include("random.h").include_dir(folder).run().unwrap();
}

#[test]
fn the_generators_declarations_agree() {
    let header = scratch("generator").join("types.h");
    std::fs::write(&header, random::TYPES_IN_C).unwrap();
    random::check().include(header).run().unwrap();
}

/// Builds a library from these declarations, and calls it.
#[cfg(unix)]
fn pass_through(test: &str, compiler: Compiler, declarations: &str) {
    let library = Library::build(test, compiler, &[declarations, random::CALLS_IN_C].concat());
    // SAFETY: The symbol is the generator's table.
    unsafe { pass_by_value(CASES, library.symbol(c"random_calls").cast(), compiler == Compiler::Clang) }
}

#[cfg(unix)]
#[test]
fn generated_declarations_pass_by_value_in_c() {
    pass_through("calls in C", Compiler::C, &random::header().render().unwrap());
}

#[cfg(unix)]
#[test]
#[ignore = "needs a C++ compiler; `.ci/run` includes it"]
fn generated_declarations_pass_by_value_in_cpp() {
    pass_through("calls in C++", Compiler::Cpp, &random::header().render().unwrap());
}

#[cfg(all(target_os = "linux", target_arch = "x86"))]
#[test]
#[ignore = "needs clang; `.ci/run` includes it"]
fn vectors_pass_as_arguments_with_clang() {
    pass_through("header with clang", Compiler::Clang, &random::header().render().unwrap());
    pass_through("generator with clang", Compiler::Clang, random::TYPES_IN_C);
}
