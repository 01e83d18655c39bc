//! Generated headers and `Check` with other compilers than the default.

use std::fs;
use std::process::Command;

use alignas::c::{Check, ErrorKind, Header};
use alignas::{CLayout, Packed, alignas};
use alignas_tests::{block_docs, everything, packed_records, random, tagged_and_foreign};
use alignas_toolchain::{CLANG, run, workspace};

use crate::scratch_file;

#[derive(CLayout)]
#[repr(C)]
struct Wide(u128, i128);

#[alignas(32)]
#[derive(CLayout)]
struct Line(u8);

/// GCC warns of this unless it is told not to.
#[derive(CLayout)]
#[repr(C)]
struct HoldsAligned(u8, Packed<Line>, Packed<tagged_and_foreign::Other>);

#[test]
fn headers_compile_without_a_warning_in_every_dialect() {
    let headers = [
        everything::header(),
        packed_records::header(),
        tagged_and_foreign::header(),
        random::header(),
        Header::new("WIDE_H").add::<Wide>().add::<HoldsAligned>(),
        Header::new("EMPTY_H"),
    ];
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

/// The headers assert their layouts, so to compile is to agree.
#[test]
fn packed_types_have_their_layout_under_microsofts_rules() {
    let source = scratch_file("packed.h", &packed_records::header().render().unwrap());
    for target in ["x86_64-pc-windows-msvc", "i686-pc-windows-msvc", "x86_64-pc-windows-gnu"] {
        for (language, standard) in [("c", "c11"), ("c", "c2x"), ("c++", "c++11")] {
            let mut clang = Command::new(CLANG);
            clang.args(["-Wall", "-Wextra", "-Werror", "-pedantic", "-fsyntax-only", "-ffreestanding", "-x", language]);
            run(clang.arg(format!("--target={target}")).arg(format!("-std={standard}")).arg(&source));
        }
    }
    for target in ["--target=x86_64-pc-windows-msvc", "--target=i686-pc-windows-msvc"] {
        for dialect in [["/TC", "/std:c11"], ["/TP", "/std:c++14"]] {
            let mut clang = Command::new(CLANG);
            clang.args(["--driver-mode=cl", target, "/W4", "/WX", "/Zs", "/clang:-ffreestanding"]);
            run(clang.args(dialect).arg("--").arg(&source));
        }
    }
}

#[test]
fn a_system_callback_is_stdcall_on_32_bit_windows() {
    #[derive(CLayout)]
    #[repr(transparent)]
    struct Factory(extern "system" fn(u8) -> extern "C" fn(u16) -> extern "system" fn(u32));
    // The assertions are of this target's pointers.
    let text = Header::new("F_H").add::<Factory>().render().unwrap().replace("== 8", "== 4");
    let uses = "typedef void (__stdcall *Inner)(uint32_t); typedef Inner (__cdecl *Middle)(uint16_t);
                Middle __stdcall make(uint8_t); Factory factory = make;";
    let source = scratch_file("stdcall.cpp", &(text + uses));
    for target in ["--target=i686-pc-windows-msvc", "--target=i686-pc-windows-gnu"] {
        run(Command::new(CLANG).args([target, "-ffreestanding", "-fsyntax-only", "-Werror"]).arg(&source));
    }
}

#[test]
fn the_round_trip_agrees_with_clang_and_in_cpp() {
    let source = scratch_file(
        "round_trip.h",
        &[everything::header(), packed_records::header(), tagged_and_foreign::header(), random::header()]
            .map(|header| header.render().unwrap())
            .concat(),
    );
    for (compiler, is_cpp) in [(CLANG, false), (CLANG, true), ("g++", true)] {
        for check in [everything::check(), packed_records::check(), tagged_and_foreign::check(), random::check()] {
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

#[test]
fn headers_compile_inside_extern_c() {
    for header in [everything::header(), packed_records::header(), tagged_and_foreign::header()] {
        let source = scratch_file("wrapped.cpp", &format!("extern \"C\" {{\n{}}}\n", header.render().unwrap()));
        for compiler in ["g++", CLANG] {
            run(Command::new(compiler).args(["-Wall", "-Werror", "-pedantic", "-fsyntax-only"]).arg(&source));
        }
    }
}

#[test]
fn no_style_of_clang_format_makes_a_header_stale() {
    let headers = [everything::header(), block_docs::header(), packed_records::header(), tagged_and_foreign::header()];
    let current = headers.iter().map(|header| (header, header.render().unwrap(), true));
    let released = headers.iter().zip(["everything.h", "block_docs.h"]).map(|(header, name)| {
        (header, fs::read_to_string(workspace().join("tests/c/format_1").join(name)).unwrap(), false)
    });
    for (header, text, is_current) in current.chain(released) {
        for style in ["LLVM", "GNU", "Google", "Chromium", "Microsoft", "Mozilla", "WebKit", "{ColumnLimit: 40}"] {
            let path = scratch_file("formatted.h", &text);
            run(Command::new("clang-format-19").args(["-i", &format!("--style={style}")]).arg(&path));
            header.verify(&path).unwrap_or_else(|error| panic!("{style}: {error}"));
            assert_eq!(header.write_if_changed(&path).unwrap(), !is_current, "{style}");
        }
    }
}
