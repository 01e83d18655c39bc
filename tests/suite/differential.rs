//! Random types against the C compiler.

use alignas_tests::by_value::Row;
use alignas_tests::random::{self, CASES, pass_all_by_value, with_c_layouts};

use crate::scratch;

#[test]
fn layouts_match_c() {
    assert!(CASES.len() >= 1000);
    for (case, in_c) in with_c_layouts() {
        assert_eq!(case.layout, in_c, "[size, alignment, offsets..] in Rust (left) and C (right):\n\n{}", case.source);
    }
}

#[test]
fn small_types_pass_by_value() {
    unsafe extern "C" {
        static random_calls: [Row; 0];
    }
    // SAFETY: It is the generator's table.
    unsafe { pass_all_by_value((&raw const random_calls).cast()) }
}

#[test]
fn the_round_trip_through_a_header_agrees() {
    let folder = scratch("round trip");
    random::header().write_if_changed(folder.join("random.h")).unwrap();
    random::check().include("random.h").include_dir(folder).run().unwrap();
}

/// Builds a library from the generated header, and calls it.
#[cfg(unix)]
fn pass_by_value_through_the_header(file: &str) {
    use std::os::unix::ffi::OsStringExt;

    let folder = scratch(file);
    let (source, library) = (folder.join(file), folder.join("calls.so"));
    std::fs::write(&source, random::header().render().unwrap() + random::CALLS_IN_C).unwrap();
    let mut build = cc::Build::new();
    build.host(env!("HOST")).target(env!("TARGET")).opt_level(0).debug(false).out_dir(&folder).cargo_metadata(false);
    build.cpp(file.ends_with(".cpp")).include(concat!(env!("CARGO_MANIFEST_DIR"), "/c"));
    let output = build.get_compiler().to_command().args(["-w", "-shared", "-o"]).args([&library, &source]).output();
    let output = output.unwrap_or_else(|error| panic!("install a compiler for {file}: {error}"));
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));

    let path = std::ffi::CString::new(library.into_os_string().into_vec()).unwrap();
    // SAFETY: The library is the one just built, and the symbol is the generator's table.
    unsafe {
        let handle = libc::dlopen(path.as_ptr(), libc::RTLD_NOW);
        assert!(!handle.is_null());
        pass_all_by_value(libc::dlsym(handle, c"random_calls".as_ptr()).cast());
    }
}

#[cfg(unix)]
#[test]
fn generated_declarations_pass_by_value_in_c() {
    pass_by_value_through_the_header("calls.c");
}

#[cfg(unix)]
#[test]
#[ignore = "needs a C++ compiler; `.ci/run` includes it"]
fn generated_declarations_pass_by_value_in_cpp() {
    pass_by_value_through_the_header("calls.cpp");
}
