//! Ordinary headers for other targets. Nothing can run there, so the compiler confirms each expected layout.

use crate::batch::assert_compiles;
use crate::dialect::{CLANG_C, Dialect, GCC_C, GCC_CPP};

const AARCH64: Dialect = Dialect { name: "gcc_aarch64", compiler: "aarch64-linux-gnu-gcc", ..GCC_C };

/// The mirror of `struct s`, which must assert this size and alignment.
fn mirror_with_layout(name: &str, dialect: Dialect, text: &str, size: usize, align: usize) -> String {
    let proof = format!("extern char proof[sizeof(struct s) == {size} && __alignof__(struct s) == {align} ? 1 : -1];");
    let header = dialect.header(name, &format!("{text}\n{proof}"));
    let mirror = dialect.mirror(header).any_target(true).add("struct s").render().unwrap();
    assert!(mirror.contains(&format!("assert_layout!(s, size: {size}, align: {align}")), "{mirror}");
    mirror
}

#[test]
fn a_va_list_is_mirrored_for_aarch64() {
    let text = "#include <stdarg.h>\nstruct s { va_list arguments; int count; };";
    let mirror = mirror_with_layout("va_list", AARCH64, text, 40, 8);
    // Pointers are as wide as the host's.
    assert_compiles("va_list", &[mirror + "alignas::assert_layout!(s, size: 40, align: 8, offsets: { count: 32 });\n"]);
}

#[test]
fn stdio_is_mirrored_for_aarch64() {
    AARCH64.header("stdio", "#include <stdio.h>");
    let mirror = AARCH64.mirror("stdio.h").any_target(true).render().unwrap();
    assert!(mirror.contains("pub type fpos_t"), "{mirror}");
    assert_compiles("stdio", &[mirror]);
}

#[test]
fn an_array_of_no_elements_overlaps_nothing_on_i686() {
    let dialect = Dialect { name: "gcc_i686", compiler: "i686-linux-gnu-g++", ..GCC_CPP };
    let mut mirrors = Vec::new();
    for (text, size) in [("struct s { int n; int a[0]; };", 4), ("struct s { int n; int a[0]; int after; };", 8)] {
        let mirror = mirror_with_layout("no_elements", dialect, text, size, 4);
        assert!(mirror.contains("pub a: [c_int; 0],"), "{mirror}");
        mirrors.push(mirror);
    }
    assert_compiles("no_elements", &mirrors);
}

#[test]
fn a_pointer_of_two_bytes_is_mirrored() {
    for (dialect, size, align) in
        [(CLANG_C.with("msp430", &["--target=msp430"]), 4, 2), (CLANG_C.with("avr", &["--target=avr"]), 3, 1)]
    {
        let mirror = mirror_with_layout("short_pointer", dialect, "struct s { char *name; char kind; };", size, align);
        assert!(mirror.contains("pub name: *mut c_char,"), "{mirror}");
    }
}
