//! Generated headers and `Check` with other compilers than the default.

use std::process::Command;

use alignas::c::{Check, ErrorKind, Header};
use alignas::{CLayout, alignas};
use alignas_tests::{everything, random};
use alignas_toolchain::{CLANG, run};

use crate::scratch_file;

#[derive(CLayout)]
#[repr(C)]
struct Wide(u128, i128);

#[test]
fn headers_compile_without_a_warning_in_every_dialect() {
    let headers = [everything::header(), random::header(), Header::new("WIDE_H").add::<Wide>(), Header::new("EMPTY_H")];
    let texts = headers.map(|header| header.render().unwrap());
    let source = scratch_file("dialects.h", &texts.concat().repeat(2));
    for compiler in ["gcc", CLANG] {
        for (language, standard) in [("c", "c11"), ("c", "c2x"), ("c++", "c++11"), ("c++", "c++20")] {
            let mut command = Command::new(compiler);
            command.args(["-Wall", "-Wextra", "-Werror", "-pedantic", "-fsyntax-only", "-x", language]);
            run(command.arg(format!("-std={standard}")).arg(&source));
        }
    }
}

#[test]
fn the_round_trip_agrees_with_clang_and_in_cpp() {
    let source = scratch_file(
        "round_trip.h",
        &[everything::header(), random::header()].map(|header| header.render().unwrap()).concat(),
    );
    for (compiler, is_cpp) in [(CLANG, false), (CLANG, true), ("g++", true)] {
        for check in [everything::check(), random::check()] {
            check.compiler(compiler).cpp(is_cpp).include(&source).run().unwrap();
        }
    }
}

#[test]
fn cpp_names_and_suggestions_work() {
    #[alignas(16)]
    #[derive(CLayout)]
    struct Pair {
        a: u8,
        b: u8,
    }
    let text = "namespace net { template <int N, int M> struct alignas(N) Pair { char a; alignas(M) char b; }; }";
    for compiler in [CLANG, "g++"] {
        let check = Check::new().compiler(compiler).cpp(true).include(scratch_file("pair.hpp", text));
        check.clone().same::<Pair>("net::Pair<16, 1>").run().unwrap();
        let error = check.same::<Pair>("net::Pair<16, 4>").run().unwrap_err().to_string();
        assert!(error.ends_with("`b`: offset 4 in C, 1 in Rust\n  help: put `#[alignas(4)]` on `b`"), "{error}");
    }
}

#[test]
fn numbers_come_out_of_every_object_format_and_byte_order() {
    #[derive(CLayout)]
    #[repr(C)]
    struct Event {
        kind: u8,
        time: u8,
    }
    let header = scratch_file("event.h", "struct event { char kind; long long time; };");
    for (target, offset) in [
        ("i686-linux-gnu", 4),
        ("powerpc-linux-gnu", 8),
        ("i686-pc-windows-msvc", 8),
        ("arm64-apple-macos", 8),
        ("wasm32", 8),
    ] {
        let check = Check::new().compiler(CLANG).flag(format!("--target={target}")).include(&header);
        let error = check.same::<Event>("struct event").run().unwrap_err();
        let expected = format!("`time`: offset {offset} in C, 1 in Rust");
        assert!(error.kind() == ErrorKind::Mismatch && error.to_string().contains(&expected), "{target}: {error}");
    }
}
