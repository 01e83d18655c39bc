//! Mirrored callbacks that take a record by value.

use super::running::{judge, scalar, subject};
use crate::dialect::{CLANG_C, CLANG_CPP, Dialect, GCC_C, GCC_CPP};
use crate::faults::Faults;
use crate::judge::subject::Step;

#[test]
fn a_gap_between_floats_garbles_no_call() {
    let both = || vec![vec![scalar("a"), scalar("b")]];
    let mut overlaid = [scalar("f"), scalar("i")];
    for leaf in &mut overlaid {
        leaf.path.insert(0, Step::Anonymous(1));
    }
    let subjects = [
        subject("struct plain", "struct plain { float a; int b; };", both()),
        subject("struct spaced", "struct spaced { float a; long long : 0; float b; };", both()),
        subject("struct hidden", "struct hidden { float a; int : 8; double b; };", both()),
        subject("struct mixed", "struct mixed { union { float f; int i; }; };", overlaid.map(|leaf| vec![leaf]).into()),
    ];
    let mut faults = Faults::default();
    for dialect in [GCC_C, CLANG_C] {
        let called = judge("gaps", dialect, &subjects, &mut faults);
        for name in ["plain", "mixed"] {
            if !called.contains(&name.into()) {
                faults.add("a callback that Rust can call was not called", dialect.name, name);
            }
        }
    }
    faults.assert_none();
}

#[test]
fn an_empty_class_garbles_no_call() {
    let subjects = [
        subject("struct empty", "struct empty {};", vec![Vec::new()]),
        subject("struct holds", "struct holds { empty tag; float a; };", vec![vec![scalar("a")]]),
        subject("struct apart", "struct apart { empty tag; double a; };", vec![vec![scalar("a")]]),
    ];
    let mut faults = Faults::default();
    for dialect in [GCC_CPP, CLANG_CPP] {
        judge("empty", dialect, &subjects, &mut faults);
    }
    faults.assert_none();
}

/// The line of the field `take` for the compiler's own target.
fn take_in(dialect: Dialect, text: &str) -> String {
    let mirror = dialect.mirror(dialect.header("take", text)).add("struct s").render().unwrap();
    mirror.lines().find(|line| line.contains("pub take:")).unwrap().trim().into()
}

const UNTYPED: &str = "pub take: *mut c_void,";

/// The psABI places an argument by its type's alignment, of which a typedef's request is no part.
#[test]
fn an_aligned_typedef_is_not_passed_on_the_stack() {
    let text = |parameters: &str| {
        format!(
            "typedef struct {{ long a, b; }} t __attribute__((aligned(16))); struct s {{ t (*give)(void); int (*take)({parameters}); }};"
        )
    };
    for dialect in [GCC_C, CLANG_C] {
        assert_eq!(take_in(dialect, &text("long, long, long, long, long, long, long, t")), UNTYPED);
        assert_ne!(take_in(dialect, &text("t")), UNTYPED);
    }
}

/// gcc reads it at `20(%esp)`, and rustc puts it at `8(%esp)`.
#[test]
fn a_record_with_a_strict_member_is_not_passed_on_i686() {
    let dialect = Dialect { name: "gcc_i686", compiler: "i686-linux-gnu-gcc", ..GCC_C };
    let text = |member: &str| {
        format!(
            "typedef int strict __attribute__((aligned(16))); struct t {{ {member}; }}; struct s {{ int (*take)(int, struct t); }};"
        )
    };
    assert_eq!(take_in(dialect, &text("strict x")), UNTYPED);
    assert_ne!(take_in(dialect, &text("_Alignas(16) int x")), UNTYPED);
}

/// It travels as its first member does.
#[test]
fn a_transparent_union_of_floats_is_not_passed() {
    let text = |first: &str| {
        format!(
            "typedef union __attribute__((transparent_union)) {{ struct {{ {first} x, y; }} p; long l; }} t; struct s {{ int (*take)(t); }};"
        )
    };
    assert_eq!(take_in(GCC_C, &text("float")), UNTYPED);
    assert_ne!(take_in(GCC_C, &text("int")), UNTYPED);
}

/// gcc then returns it in `eax` and `edx`.
#[test]
fn a_float_is_not_returned_without_the_x87() {
    let dialect = GCC_C.with("gcc_no_x87", &["-m32", "-mno-fp-ret-in-387"]);
    assert_eq!(take_in(dialect, "struct s { double (*take)(double); };"), UNTYPED);
    assert_ne!(take_in(dialect, "struct s { int (*take)(double); };"), UNTYPED);
}

/// C reads it from `r1`, and rustc puts it in `r2`.
#[test]
fn a_record_with_a_request_on_its_head_is_not_passed_on_32_bit_arm() {
    let dialect = CLANG_C.with("armv7", &["--target=armv7-linux-gnueabihf"]);
    let take = |definition: &str, parameters: &str| {
        take_in(dialect, &format!("{definition}; struct s {{ int (*take)({parameters}); }};"))
    };
    let on_head = "struct __attribute__((aligned(8))) t { short a, b; }";
    assert_eq!(take(on_head, "int, struct t"), UNTYPED);
    assert_ne!(take(on_head, "struct t, int"), UNTYPED);
    assert_ne!(take("struct t { _Alignas(8) short a; short b; }", "int, struct t"), UNTYPED);
    assert_ne!(take("struct t { long long a, b; }", "int, struct t"), UNTYPED);
    assert_eq!(take("struct __attribute__((aligned(8))) t { int a, b, c; }", "int, struct t"), UNTYPED);
    assert_eq!(take("struct __attribute__((packed, aligned(8))) t { long long a; }", "int, struct t"), UNTYPED);
}

/// Once the float registers are used up, C aligns these on the stack by their members, and rustc by their floats.
#[test]
fn floats_with_another_alignment_than_their_size_are_not_passed_on_32_bit_arm() {
    let gcc = Dialect { name: "gcc_armv7", compiler: "arm-linux-gnueabihf-gcc", ..GCC_C };
    let take =
        |ty: &str, dots: &str| take_in(gcc, &format!("typedef {ty} t; struct s {{ int (*take)(int, t{dots}); }};"));
    let on_head = "struct __attribute__((aligned(8))) { float a, b; }";
    for ty in [
        "struct { _Alignas(8) float a; float b; }",
        "struct __attribute__((packed)) { double a; }",
        "struct { union { _Alignas(8) float v[2]; float x; }; }",
        "struct { struct __attribute__((aligned(8))) { float a, b; }; }",
    ] {
        assert_eq!(take(ty, ""), UNTYPED, "{ty}");
    }
    for ty in ["struct { double a; }", "struct { long long a; }", "struct { float a, b; }", on_head] {
        assert_ne!(take(ty, ""), UNTYPED, "{ty}");
    }
    assert_eq!(take(on_head, ", ..."), UNTYPED);
}

/// GCC gives it an even register for the bit-field's type.
#[test]
fn a_packed_record_with_wide_bit_fields_is_not_passed_on_arm() {
    for (name, compiler, ty) in [
        ("gcc_armv7", "arm-linux-gnueabihf-gcc", "long long a : 40, b : 24"),
        ("gcc_aarch64", "aarch64-linux-gnu-gcc", "__int128 a : 100, b : 28"),
    ] {
        let text = format!("struct __attribute__((packed)) t {{ {ty}; }}; struct s {{ int (*take)(int, struct t); }};");
        assert_eq!(take_in(Dialect { name, compiler, ..GCC_C }, &text), UNTYPED, "{ty}");
    }
}

/// One language takes a float register for each of these, and the other does not.
#[test]
fn a_single_float_is_not_passed_on_s390x() {
    let dialect = CLANG_C.with("s390x", &["--target=s390x-linux-gnu"]);
    let take = |ty: &str| take_in(dialect, &format!("typedef {ty} t; struct s {{ int (*take)(t); }};"));
    for ty in ["struct { float a[1]; }", "union { float a; }", "struct { _Alignas(8) float a; }"] {
        assert_eq!(take(ty), UNTYPED, "{ty}");
    }
    for ty in ["float", "struct { float a; }", "struct { float a, b; }", "struct { int a; }"] {
        assert_ne!(take(ty), UNTYPED, "{ty}");
    }
}

/// rustc gives the float its own register, and C does so only beside an integer.
#[test]
fn a_float_beside_a_pointer_is_not_passed_on_risc_v() {
    let dialect = CLANG_C.with("riscv64", &["--target=riscv64-linux-gnu"]);
    let take = |second: &str| {
        take_in(dialect, &format!("struct t {{ double a; {second}; }}; struct s {{ int (*take)(struct t); }};"))
    };
    assert_eq!(take("void *b"), UNTYPED);
    assert_ne!(take("unsigned long b"), UNTYPED);
}
