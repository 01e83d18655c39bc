//! `Check::by_value` on types that System V's rules for x86-64 pass alike, or differently.

use alignas::CLayout;
use alignas::c::{Check, ErrorKind};

use crate::dialect::{CLANG_C, CLANG_CPP, Dialect, GCC_C, GCC_CPP};

#[derive(Clone, Copy, CLayout)]
#[repr(C)]
struct One<T> {
    a: T,
}

#[derive(Clone, Copy, CLayout)]
#[repr(C)]
struct Two<A, B> {
    a: A,
    b: B,
}

fn check(name: &str, dialect: Dialect, text: &str) -> Check {
    dialect.check(dialect.header(&format!("calls_{name}"), text))
}

/// The error for a type that has C's layout. The cure that every error gives must work.
fn garbled<T: CLayout + Copy>(check: &Check, sample: T) -> String {
    check.clone().same::<T>("struct s").by_value("struct s *", std::ptr::from_ref(&sample)).run().unwrap();
    let error = check.clone().by_value("struct s", sample).run().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Mismatch, "{error}");
    assert!(error.to_string().contains("help: pass a pointer on both sides"), "{error}");
    error.to_string()
}

#[test]
fn an_integer_for_a_float_is_found_with_a_sample_of_zeros() {
    for dialect in [GCC_C, CLANG_C, GCC_CPP, CLANG_CPP] {
        let check = check("float", dialect, "struct s { float a; };");
        let error = garbled(&check, One { a: 0u32 });
        assert!(error.contains("as the first argument from Rust to C") && error.contains("make it `f32`"), "{error}");
        check.by_value("struct s", One { a: 0f32 }).run().unwrap();
    }
}

/// Both sides use one register of each kind, so only the fields can show it, and not those of this sample.
#[test]
fn swapped_registers_are_found_although_the_fields_are_equal() {
    let check = check("swapped", GCC_C, "struct s { double a; long b; };");
    let error = garbled(&check, Two { a: 0i64, b: 0f64 });
    assert!(error.contains("`a` does not arrive"), "{error}");
}

#[test]
fn a_fault_that_shows_only_on_the_stack_is_found() {
    #[derive(Clone, Copy, CLayout)]
    #[repr(C, align(16))]
    struct Strict {
        a: i64,
        b: i64,
    }
    // C leaves out a typedef's request when it places an argument.
    let check = check("stack", GCC_C, "typedef struct { long a, b; } t __attribute__((aligned(16)));");
    let error = check.by_value("t", Strict { a: 1, b: 2 }).run().unwrap_err().to_string();
    assert!(error.contains("after 7 integers and 7 doubles"), "{error}");
}

#[test]
fn a_fault_that_shows_only_in_a_result_is_found() {
    let check = check("result", GCC_C.with("pcc", &["-fpcc-struct-return"]), "struct s { int a; };");
    let error = garbled(&check, One { a: 1 });
    assert!(error.contains("as a result from C to Rust"), "{error}");
}

#[test]
fn a_crash_is_an_error() {
    for dialect in [GCC_CPP, CLANG_CPP] {
        // C++ takes the number for the address of a copy.
        let check = check("crash", dialect, "struct s { long a; ~s() {} };");
        let error = garbled(&check, One { a: 8i64 });
        assert!(error.contains("the call crashes with signal 11"), "{error}");
    }
}

#[test]
fn every_garbled_type_is_reported_and_no_other() {
    let check = check("several", GCC_C, "struct f { float a; }; struct i { int a; }; struct d { double a; };");
    let check = check.by_value("struct f", One { a: 1 }).by_value("struct i", One { a: 1 });
    let error = check.by_value("struct d", One { a: 1i64 }).run().unwrap_err().to_string();
    let headings: Vec<&str> = error.lines().filter(|line| !line.starts_with(' ')).collect();
    assert_eq!(
        headings,
        ["`One<i32>` is not passed by value as `struct f` is:", "`One<i64>` is not passed by value as `struct d` is:"]
    );
}

#[test]
fn the_fields_of_a_variant_are_compared() {
    #[derive(Clone, Copy, CLayout)]
    #[repr(C, u64)]
    enum Either {
        Number(#[allow(dead_code)] i64),
    }
    #[derive(Clone, Copy, CLayout)]
    #[repr(C)]
    struct Holder {
        #[c_layout(unchecked)]
        either: Either,
    }
    let check = check("variant", GCC_C, "struct s { long tag; double value; };");
    let error = garbled(&check, Holder { either: Either::Number(7) });
    assert!(error.contains("`either` does not arrive"), "{error}");
}

#[test]
fn strict_flags_and_the_headers_macros_do_no_harm() {
    let text = "struct s { const int a; };\n#define value 1\n#define seed 2\nint missing(void);\nint f(void) { return missing(); }";
    for dialect in [
        GCC_C.with("c89", &["-std=c89", "-pedantic-errors", "-fvisibility=hidden", "-fsanitize=address", "-flto"]),
        GCC_CPP.with("cpp98", &["-std=c++98", "-fvisibility=hidden", "-O3"]),
    ] {
        check("flags", dialect, text).by_value("struct s", One { a: 1 }).run().unwrap();
    }
}

#[test]
fn a_compiler_for_another_target_is_an_error() {
    for dialect in [GCC_C.with("m32", &["-m32"]), CLANG_C.with("arm64", &["--target=aarch64-linux-gnu"])] {
        let error = check("target", dialect, "struct s { int a; };").by_value("struct s", One { a: 1 }).run();
        assert_eq!(error.unwrap_err().kind(), ErrorKind::WrongTarget, "{}", dialect.name);
    }
}

/// An optimized callee reads the whole register, which a caller fills by the type's sign, and for a record not at all.
#[test]
fn a_narrow_value_needs_the_same_kind_and_sign() {
    for dialect in [GCC_C, CLANG_C, GCC_CPP, CLANG_CPP] {
        let check = check("narrow", dialect, "struct s { unsigned char a; };");
        let signed = check.clone().by_value("unsigned char", -56i8);
        let record = check.clone().by_value("unsigned char", 1u8).by_value("struct s", 200u8);
        for (wrong, in_rust) in [(signed, "a signed integer"), (record, "an unsigned integer")] {
            let error = wrong.run().unwrap_err().to_string();
            assert!(error.matches("only in Rust").count() == 1 && error.contains(in_rust), "{error}");
        }
        let right = check.by_value("signed char", -56i8).by_value("unsigned short", 1u16);
        right.by_value("struct s", One { a: 200u8 }).run().unwrap();
    }
}

#[test]
fn a_foreign_field_may_hold_bools() {
    #[derive(Clone, Copy, CLayout)]
    #[repr(C)]
    struct Holder {
        #[c_layout(c_type = "struct two")]
        a: Two<bool, bool>,
    }
    let check = check("bools", GCC_C, "struct two { _Bool a, b; }; struct s { struct two a; };");
    check.by_value("struct s", Holder { a: Two { a: true, b: false } }).run().unwrap();
}
