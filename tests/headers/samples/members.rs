//! Members of C records that attributes and flags change.

use alignas::CLayout;
use alignas::c::ErrorKind;

use super::running::{bit_field, judge, subject};
use crate::batch::{Batch, assert_compiles};
use crate::dialect::{CLANG_C, GCC_C};
use crate::faults::Faults;

#[test]
fn an_over_aligned_typedef_of_long_keeps_the_assertions() {
    let text = "typedef long padded __attribute__((aligned(64))); struct counters { padded hits, misses; };
        _Static_assert(sizeof(struct counters) == 128 && __builtin_offsetof(struct counters, misses) == 64, \"\");";
    let mut mirrors = Vec::new();
    for dialect in [GCC_C, CLANG_C] {
        let mirror = dialect.mirror(dialect.header("padded", text)).render().unwrap();
        assert!(mirror.contains("assert_layout!(counters, size: 128, align: 64"), "{mirror}");
        mirrors.push(mirror);
    }
    let uses = "alignas::assert_layout!(counters, size: 128, align: 64, offsets: { hits: 0, misses: 64 });\n";
    assert_compiles("padded", &mirrors.iter().map(|mirror| format!("{mirror}{uses}")).collect::<Vec<String>>());

    // A stray `cfg` would leave the assertions in the text and yet switch them off. So a false one must be noticed.
    let (mut batch, mut faults) = (Batch::new("padded_wrongly"), Faults::default());
    for mirror in &mirrors {
        batch.add("padded", mirror.replace("size: 128", "size: 192"));
    }
    batch.compile_all(&mut faults);
    assert!(batch.modules.is_empty(), "the assertions are not compiled:\n{}", batch.modules[0].source);
}

#[test]
fn a_bit_field_of_a_lowered_typedef_is_found_in_a_union() {
    let text = "typedef unsigned long long u64_a4 __attribute__((aligned(4)));
        union u { unsigned a : 8; u64_a4 b : 18; char raw[16]; };";
    let subjects = [subject("union u", text, vec![vec![bit_field("a", true)], vec![bit_field("b", true)]])];
    let mut faults = Faults::default();
    for dialect in [GCC_C, CLANG_C] {
        judge("lowered", dialect, &subjects, &mut faults);
    }
    faults.assert_none();
}

#[test]
fn a_bit_field_of_char_has_the_sign_that_the_compiler_gives_it() {
    let subjects = [subject("struct s", "struct s { char c : 4; };", vec![vec![bit_field("c", false)]])];
    let mut faults = Faults::default();
    for dialect in [GCC_C.with("gcc", &["-funsigned-char"]), CLANG_C.with("clang", &["-funsigned-char"])] {
        judge("unsigned_char", dialect, &subjects, &mut faults);
    }
    faults.assert_none();
}

/// Only GCC can reverse the order.
#[test]
fn an_enum_in_reversed_byte_order_is_unsupported() {
    #[derive(CLayout)]
    #[repr(C)]
    struct Plain {
        kind: u32,
    }
    let plain = "struct s { enum kind kind; };";
    let attribute = "struct __attribute__((scalar_storage_order(\"big-endian\"))) s { enum kind kind; };";
    let pragma = format!("#pragma scalar_storage_order big-endian\n{plain}\n#pragma scalar_storage_order default");
    let mut faults = Faults::default();
    for (name, dialect, text, expected) in [
        ("native", GCC_C, plain, None),
        ("attribute", GCC_C, attribute, Some(ErrorKind::Unsupported)),
        ("pragma", GCC_C, &pragma, Some(ErrorKind::Unsupported)),
        ("flag", GCC_C.with("gcc", &["-fsso-struct=big-endian"]), plain, Some(ErrorKind::Unsupported)),
    ] {
        let header = dialect.header(&format!("order_{name}"), &format!("enum kind {{ A = 1, B }};\n{text}"));
        let mirrored = dialect.mirror(&header).add("struct s").render().map(drop);
        let checked = dialect.check(&header).exact::<Plain>("struct s").run();
        for (kind, result) in [("the mirror is wrong", mirrored), ("`exact` is wrong", checked)] {
            if result.as_ref().err().map(|error| error.kind()) != expected {
                faults.add(kind, name, &format!("{result:?}"));
            }
        }
    }
    faults.assert_none();
}

#[test]
fn a_transparent_union_keeps_its_members_or_is_refused() {
    let mut mirrors = Vec::new();
    for dialect in [GCC_C, CLANG_C] {
        for union in [
            "typedef union { int *number; float *real; } either __attribute__((transparent_union));",
            "union u { int *number; float *real; }; typedef union u either __attribute__((transparent_union));",
        ] {
            let header = dialect.header("transparent", &format!("{union} struct s {{ either held; }};"));
            match dialect.mirror(header).add("struct s").render() {
                Ok(mirror) => mirrors.push(
                    mirror + "fn both(it: &s) -> (*mut i32, *mut f32) { unsafe { (it.held.number, it.held.real) } }\n",
                ),
                Err(error) => assert_eq!(error.kind(), ErrorKind::Unsupported, "{error}"),
            }
        }
    }
    assert_compiles("transparent", &mirrors);
}

#[test]
fn a_missing_type_is_not_offered_as_its_own_correction() {
    for dialect in [GCC_C, CLANG_C] {
        let header = dialect.header("va_list_tag", "#include <stdarg.h>\nstruct s { va_list arguments; };");
        match dialect.mirror(header).add("struct __va_list_tag").render() {
            Ok(mirror) => assert!(mirror.contains("pub gp_offset:"), "{mirror}"),
            Err(error) => {
                let message = error.to_string();
                let (_, advice) = message.split_once("did you mean").unwrap_or_default();
                assert!(
                    error.kind() == ErrorKind::TypeNotFound && !advice.contains("`struct __va_list_tag`"),
                    "{error}"
                );
            }
        }
    }
}

#[test]
fn atomic_flag_is_mirrored() {
    let text = "#include <stdatomic.h>
        struct s { atomic_flag lock; char next; };
        _Static_assert(sizeof(struct s) == 2, \"\");";
    let mut mirrors = Vec::new();
    for dialect in [GCC_C, CLANG_C] {
        let mirror = dialect.mirror(dialect.header("atomic_flag", text)).render().unwrap();
        mirrors.push(mirror + "alignas::assert_layout!(s, size: 2, align: 1, offsets: { lock: 0, next: 1 });\n");
    }
    assert_compiles("atomic_flag", &mirrors);
}
