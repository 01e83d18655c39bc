//! C++ classes that are more than their members.

use std::path::Path;
use std::process::Command;

use alignas::CLayout;
use alignas_toolchain::run;

use super::running::{judge, scalar, subject};
use crate::batch::assert_compiles;
use crate::dialect::{CLANG_CPP, Dialect, GCC_CPP};
use crate::faults::Faults;

/// Has C++ call a function that takes a `long`, and so shows what the first register held.
fn travels_in_a_register(dialect: Dialect, header: &Path) -> bool {
    let text = format!(
        "#include \"{}\"
        extern \"C\" int puts(const char *);
        void show(long first) {{ puts(first == 77 ? \"value\" : \"address\"); }}
        int main() {{ void (*volatile take)(s) = (void (*)(s))show; take(s{{77}}); }}",
        header.display()
    );
    let (source, program) = (header.with_extension("cpp"), header.with_extension("out"));
    std::fs::write(&source, text).unwrap();
    run(dialect.command().arg(&source).arg("-o").arg(&program));
    run(&mut Command::new(program)).trim() == "value"
}

#[test]
fn a_class_that_is_passed_by_address_has_no_function_type() {
    #[derive(CLayout)]
    #[repr(C)]
    struct Class {
        x: i64,
    }
    #[derive(CLayout)]
    #[repr(C)]
    struct Holder {
        take: Option<unsafe extern "C" fn(Class)>,
    }
    let mut faults = Faults::default();
    for dialect in [GCC_CPP, CLANG_CPP] {
        for (functions, is_trivial) in [
            ("", true),
            ("s(long x) : x(x) {} s(const s &) = default; ~s() = default;", true),
            ("s(long x) : x(x) {} template<class T> s(T &&it) : x(it) {} s(const s &) = default;", true),
            ("long f(int i) const { switch (i) { default: return x; } }", true),
            ("s &operator=(s &&);", false),
            ("s(long x) : x(x) {} typedef s same; s(const same &);", false),
            ("s(long x) : x(x) {} typedef const s &source; s(source);", false),
        ] {
            let text = format!("struct s {{ long x; {functions} }}; struct holder {{ void (*take)(s); }};");
            let header = dialect.header("by_address", &text);
            assert_eq!(travels_in_a_register(dialect, &header), is_trivial, "{text}");
            let case = format!("{}: {text}", dialect.name);
            let mirror = dialect.mirror(&header).render().unwrap();
            let expected =
                if is_trivial { "pub take: Option<unsafe extern \"C\" fn(s)>" } else { "pub take: *mut c_void" };
            if !mirror.contains(expected) {
                faults.add("the mirror lacks", &case, expected);
            }
            let result = dialect.check(&header).exact::<Holder>("struct holder").run();
            if result.is_ok() != is_trivial {
                faults.add("`exact` is wrong", &case, &format!("{result:?}"));
            }
        }
    }
    faults.assert_none();
}

/// g++ passes it by address and clang on the stack, although all its own functions are trivial.
#[test]
fn a_class_that_holds_one_with_a_move_constructor_has_no_function_type() {
    let text = "struct m { m() = default; m(const m &) = default; m(m &&it) : x(it.x) {} long x; };
        struct s { s(long x) { held.x = x; } s(const s &) = default; m held; };
        struct holder { void (*take)(s); };";
    for dialect in [GCC_CPP, CLANG_CPP] {
        let header = dialect.header("holds_a_mover", text);
        assert!(!travels_in_a_register(dialect, &header), "{}", dialect.name);
        let mirror = dialect.mirror(&header).render().unwrap();
        assert!(mirror.contains("pub take: *mut c_void"), "{mirror}");
    }
}

#[test]
fn a_qualifier_does_not_make_a_class_travel_by_address() {
    let text = "struct s { long x; }; struct holder { volatile s last; void (*take)(s); };";
    for dialect in [GCC_CPP, CLANG_CPP] {
        let header = dialect.header("qualified", text);
        assert!(travels_in_a_register(dialect, &header), "{}", dialect.name);
        let mirror = dialect.mirror(&header).add("holder").render().unwrap();
        assert!(mirror.contains("pub take: Option<unsafe extern \"C\" fn(s)>"), "{mirror}");
    }
}

#[test]
fn a_template_argument_without_a_name_is_no_error() {
    let text = "template<class T> struct box { T it; }; namespace { struct hidden { int a; }; }
        struct holder { int (*take)(box<hidden>); };";
    for dialect in [GCC_CPP, CLANG_CPP] {
        let mirror = dialect.mirror(dialect.header("hidden_argument", text)).add("holder").render().unwrap();
        assert!(mirror.contains("pub take:"), "{mirror}");
    }
}

#[test]
fn a_unique_ptr_is_mirrored() {
    let text = "#include <memory>
        struct s { std::unique_ptr<int> owned; int count; };
        struct holder { void (*take)(s); };
        static_assert(sizeof(s) == 16 && __builtin_offsetof(s, count) == 8);";
    let mut mirrors = Vec::new();
    for dialect in [GCC_CPP, CLANG_CPP] {
        let mirror = dialect.mirror(dialect.header("unique_ptr", text)).render().unwrap();
        assert!(mirror.contains("pub owned:") && mirror.contains("pub take: *mut c_void"), "{mirror}");
        mirrors.push(mirror + "alignas::assert_layout!(s, size: 16, align: 8, offsets: { owned: 0, count: 8 });\n");
    }
    assert_compiles("unique_ptr", &mirrors);
}

#[test]
fn an_empty_member_without_an_address_is_mirrored() {
    let both = || vec![vec![scalar("a"), scalar("b")]];
    let subjects = [
        subject("struct e", "struct e {};", vec![Vec::new()]),
        subject("struct first", "struct first { [[no_unique_address]] e tag; int a; float b; };", both()),
        subject("struct last", "struct last { float a, b; [[no_unique_address]] e tag; };", both()),
        subject("struct twice", "struct twice { [[no_unique_address]] e one, two; float a, b; };", both()),
    ];
    let mut faults = Faults::default();
    for dialect in [GCC_CPP, CLANG_CPP] {
        judge("no_unique_address", dialect, &subjects, &mut faults);
    }
    faults.assert_none();
}
