//! `Check` with C++, other object formats, and clang-cl.

#![allow(dead_code)]

use std::sync::atomic::AtomicU32;

use alignas::c::{Check, Error, ErrorKind};
use alignas::{CLayout, alignas};
use alignas_tests::everything::{self, Everything};
use alignas_toolchain::CLANG;

use crate::scratch_file;

const CLANG_CL: &str = "clang-cl-19";

#[track_caller]
fn assert_fails(result: Result<(), Error>, kind: ErrorKind, text: &str) {
    let error = result.unwrap_err();
    assert!(error.kind() == kind && error.to_string().contains(text), "{:?}: {error}", error.kind());
}

#[derive(CLayout)]
#[repr(C)]
struct Inner {
    gain: f32,
    #[c_layout(unchecked)]
    bits: [u8; 1],
}

#[derive(CLayout)]
#[repr(C)]
struct Outer {
    id: u16,
    inner: [Inner; 2],
}

const OUTER: &str = "struct outer { unsigned short id; struct { float gain; unsigned char a : 3, b : 5; } inner[2]; };";

fn with_target(target: &str) -> Check {
    Check::new().compiler(CLANG).flag(format!("--target={target}"))
}

#[test]
fn declarations_come_out_of_every_object_format() {
    let clang_targets = "x86_64-linux-gnu i686-linux-gnu powerpc-linux-gnu mips64-linux-gnu riscv32 thumbv7em-none-eabihf \
                         arm64-apple-macos x86_64-apple-macos x86_64-pc-windows-msvc i686-pc-windows-msvc \
                         aarch64-pc-windows-msvc x86_64-w64-mingw32 wasm32";
    let others =
        ["aarch64-linux-gnu-gcc", "i686-linux-gnu-gcc", CLANG_CL].map(|compiler| Check::new().compiler(compiler));
    let cl_by_flag = Check::new().compiler(CLANG).flag("--driver-mode=cl").flag("/Z7").flag("-flto");
    for check in clang_targets.split_whitespace().map(with_target).chain(others).chain([cl_by_flag]) {
        let run =
            |text: &str| check.clone().include(scratch_file("formats.h", text)).exact::<Outer>("struct outer").run();
        run(OUTER).unwrap_or_else(|error| panic!("{check:?}: {error}"));
        assert_fails(run(&OUTER.replace("float", "int")), ErrorKind::Mismatch, "`Outer.inner.gain`");
        assert_fails(run(&OUTER.replace("b : 5", "b : 6")), ErrorKind::Mismatch, "the bit-field `b`");
    }
}

#[test]
fn numbers_come_without_an_object_file() {
    let header = scratch_file("no_object.h", &OUTER.replace("short", "int"));
    for check in [with_target("nvptx64"), Check::new().compiler(CLANG_CL).flag("-flto")] {
        assert_fails(
            check.include(&header).same::<Outer>("struct outer").run(),
            ErrorKind::Mismatch,
            "`id`: size 4 in C",
        );
    }
    let check =
        Check::new().compiler("gcc").flag("-Wa,--no-such-option").include(&header).same::<Outer>("struct outer");
    assert_fails(check.run(), ErrorKind::Mismatch, "`id` of `struct outer` does not have Rust's offset 0 and size 2");
    assert_fails(check.run(), ErrorKind::Mismatch, "--no-such-option");
}

#[test]
fn clang_cl_takes_the_command_line_of_msvc() {
    let header = scratch_file("cl.h", &OUTER.replace("unsigned short", "ID"));
    for is_cpp in [false, true] {
        let check = Check::new().compiler(CLANG_CL).cpp(is_cpp).flag("/W4").flag("/WX").flag("-MD").include(&header);
        let check = check.same::<Outer>("struct outer").exact::<Outer>("struct outer");
        check.clone().define("ID", "unsigned short").run().unwrap();
        assert_fails(check.clone().define("ID", "char").run(), ErrorKind::Mismatch, "`id`: size 1 in C, 2 in Rust");
        assert_fails(check.define("ID", "char").include("absent.h").run(), ErrorKind::HeaderNotFound, "absent.h");
    }
}

#[test]
fn classes_are_read_as_they_are_laid_out() {
    #[derive(CLayout)]
    #[repr(C)]
    struct Ring<'a> {
        id: u32,
        head: AtomicU32,
        slots: [Slot; 2],
        owner: &'a Slot,
    }
    #[derive(CLayout)]
    #[repr(C)]
    struct Slot {
        value: f32,
    }
    let text = "#include <atomic>
        namespace net {
            struct Base { unsigned id; };
            template <class T> class Slot { T value; public: T get() const; };
            template <int N> class Ring : Base {
                static int count;
                std::atomic<unsigned> head;
                Slot<float> slots[N];
                const Slot<float> &owner;
            };
        }";
    for compiler in ["g++", CLANG] {
        let check = |text: &str| Check::new().compiler(compiler).cpp(true).include(scratch_file("classes.hpp", text));
        let exact = |text: &str| check(text).exact::<Ring>("net::Ring<2>").run();
        exact(text).unwrap();
        assert_fails(check(text).same::<Slot>("net::Slot<float>").run(), ErrorKind::MemberNotFound, "with `exact`");
        assert_fails(exact(&text.replace("T value", "int value")), ErrorKind::Mismatch, ".slots.value`: a signed");
        assert_fails(
            exact(&text.replace("atomic<unsigned>", "atomic<int>")),
            ErrorKind::Mismatch,
            "std::atomic<int> head",
        );
        assert_fails(exact(&text.replace("static int count", "virtual ~Ring()")), ErrorKind::Mismatch, "_vptr");
        assert!(exact(&text.replace(": Base", ": virtual Base")).unwrap_err().to_string().contains("cannot see"));

        let header = everything::header().render().unwrap();
        check(&header).exact::<Everything>("Everything").run().unwrap();
        let old = check(OUTER).flag("-std=c++98").flag("-pedantic-errors");
        old.same::<Outer>("outer").exact::<Outer>("outer").same::<f64>("double").run().unwrap();
    }
}

#[test]
fn what_changes_a_call_or_a_byte_order_never_passes() {
    #[derive(CLayout)]
    #[repr(C)]
    struct One<T> {
        x: T,
    }
    for compiler in ["gcc", CLANG] {
        let check = |text: &str| Check::new().compiler(compiler).include(scratch_file("calls.h", text));
        let convention = check("struct s { int (__attribute__((ms_abi)) *x)(int); };")
            .exact::<One<extern "C" fn(i32) -> i32>>("struct s");
        assert!(convention.run().unwrap_err().to_string().contains("calling convention"));

        for (member, is_plain) in
            [("v(int);", true), ("~v() = default;", true), ("~v();", false), ("v(const v &);", false)]
        {
            let text = format!("struct v {{ int x; {member} }}; struct s {{ void (*x)(v); }};");
            let outcome = check(&text).cpp(true).exact::<One<extern "C" fn(One<i32>)>>("s").run();
            assert_eq!(outcome.is_ok(), is_plain, "{compiler}, {member} {outcome:?}");
        }
    }
    let swapped =
        scratch_file("swapped.h", "struct __attribute__((scalar_storage_order(\"big-endian\"))) s { int x; };");
    assert_fails(
        Check::new().compiler("gcc").include(swapped).exact::<One<i32>>("struct s").run(),
        ErrorKind::Mismatch,
        "byte order",
    );
}

#[test]
fn aarch64_tells_where_a_request_stands() {
    #[alignas(16)]
    #[derive(CLayout)]
    struct OnType<T> {
        a: T,
        b: T,
    }
    #[alignas]
    #[derive(CLayout)]
    struct OnMember {
        #[alignas(16)]
        a: i64,
        b: i64,
    }
    #[alignas(16)]
    #[derive(CLayout)]
    #[repr(C, packed)]
    struct PackedType {
        a: i64,
        b: i64,
    }
    let header = scratch_file(
        "passing.h",
        "struct __attribute__((aligned(16))) on_type { long long a, b; };
         struct on_member { _Alignas(16) long long a; long long b; };
         struct __attribute__((packed, aligned(16))) packed { long long a, b; };
         struct floats { _Alignas(16) double a; double b; };",
    );
    for check in [Check::new().compiler("aarch64-linux-gnu-gcc"), with_target("aarch64-linux-gnu")] {
        let check = check.include(&header);
        let alike = check.clone().exact::<OnType<i64>>("struct on_type").exact::<OnMember>("struct on_member");
        assert_fails(check.clone().exact::<PackedType>("struct packed").run(), ErrorKind::Mismatch, "remove `packed`");
        let alike = alike.exact::<OnType<alignas::Packed<i64>>>("struct packed");
        alike.exact::<OnType<f64>>("struct floats").run().unwrap();
        assert_fails(
            check.clone().exact::<OnType<i64>>("struct on_member").run(),
            ErrorKind::Mismatch,
            "its first field",
        );
        assert_fails(check.exact::<OnMember>("struct on_type").run(), ErrorKind::Mismatch, "on the type");
    }
    Check::new().include(&header).exact::<OnMember>("struct on_type").run().unwrap();
}
