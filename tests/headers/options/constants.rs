//! Macros as constants, against what a C program prints.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;

use alignas::c::{ErrorKind, Mirror};
use alignas_toolchain::run;

use super::{assert_fails, assert_runs, mirror, test_name};
use crate::dialect::{CLANG_C, CLANG_CPP, GCC_C, GCC_CPP};
use crate::scratch;

/// Both sides print the name, the kind and size of the type, and the bytes of the value.
const IN_C: &str = r#"#include <stdio.h>
static void show(const char *name, char kind, const void *value, size_t size) {
    printf("\n@ %s %c", name, kind);
    for (size_t i = 0; i < size; i++) printf(" %d", ((const unsigned char *)value)[i]);
}
#define KIND(x) _Generic((x), float: 'f', double: 'f', _Bool: 'b', char *: 's', unsigned char: 'u', unsigned short: 'u', \
    unsigned: 'u', unsigned long: 'u', unsigned long long: 'u', __uint128_t: 'u', default: 'i')
#define SHOW(x) { __typeof__(x) value = x; show(#x, KIND(x), &value, sizeof value); }
"#;

const IN_RUST: &str = r#"
pub trait Show { fn show(self) -> (char, Vec<u8>); }
macro_rules! show { ($($kind:literal $($ty:ty),*;)*) => {$($(
    impl Show for $ty { fn show(self) -> (char, Vec<u8>) { ($kind, self.to_ne_bytes().into()) } }
)*)*}; }
show! { 'i' i8, i16, i32, i64, i128; 'u' u8, u16, u32, u64, u128; 'f' f32, f64; }
impl Show for bool { fn show(self) -> (char, Vec<u8>) { ('b', vec![self.into()]) } }
impl Show for &std::ffi::CStr { fn show(self) -> (char, Vec<u8>) { ('s', self.to_bytes_with_nul().into()) } }
impl<const N: usize> Show for &[u8; N] { fn show(self) -> (char, Vec<u8>) { ('s', self.into()) } }
pub fn show(name: &str, value: impl Show) {
    let (kind, bytes) = value.show();
    println!("\n@ {name} {kind}{}", bytes.iter().map(|byte| format!(" {byte}")).collect::<String>());
}"#;

fn assert_as_in_c(header: &Path, mirror: &Mirror, names: &BTreeSet<String>) {
    let calls: String = names.iter().map(|name| format!("SHOW({name})\n")).collect();
    let source = scratch::file(
        &format!("{}.c", test_name()),
        &format!("#include <{}>\n{IN_C}int main(void) {{ {calls} }}", header.display()),
    );
    run(GCC_C.command().arg(&source).arg("-o").arg(source.with_extension("")));
    let lines = |text: String| Vec::from_iter(text.lines().filter(|line| line.starts_with("@ ")).map(String::from));
    let in_c = lines(run(&mut Command::new(source.with_extension(""))));
    let calls: String = names.iter().map(|name| format!("show({name:?}, {name});\n")).collect();
    let in_rust = lines(assert_runs(mirror, IN_RUST, &calls));
    assert_eq!((in_c.len(), in_rust.len()), (names.len(), names.len()));
    let definitions = run(GCC_C.command().args(["-dM", "-E"]).arg(&source));
    for (in_rust, in_c) in in_rust.iter().zip(&in_c) {
        // A macro that repeats an enumerator is that constant, which has its enum's type.
        let name = in_c.split(' ').nth(1).unwrap();
        let is_an_enumerator = definitions.contains(&format!("#define {name} {name}\n"));
        assert_eq!(if is_an_enumerator { in_rust.replace(" u ", " i ") } else { in_rust.clone() }, *in_c);
    }
}

/// The names of the macros without parameters that the file's own text defines.
fn macros_in(text: &str) -> BTreeSet<String> {
    let words = text.lines().filter_map(|line| line.strip_prefix("#define")?.split_whitespace().next());
    words.filter(|name| !name.contains('(')).map(String::from).collect()
}

fn assert_all_as_in_c(header: &str) {
    let defined = macros_in(&run(Command::new("gcc").args(["-dM", "-E", "-include", header, "-xc", "/dev/null"])));
    let names = &macros_in(&std::fs::read_to_string(format!("/usr/include/{header}")).unwrap()) & &defined;
    assert!(names.len() > 500);
    let mirror = Mirror::new().include(header).constants("*");
    let written = mirror.read().unwrap();
    let missing = Vec::from_iter(names.iter().filter(|name| !written.names().contains(name)));
    // Those must be no constants in C either.
    for name in &missing {
        let source = scratch::file(
            &format!("{}_missing.c", test_name()),
            &format!("#include <{header}>\ndouble value = ({name});"),
        );
        assert!(!GCC_C.command().arg("-fsyntax-only").arg(source).output().unwrap().status.success(), "{name}");
    }
    assert_as_in_c(header.as_ref(), &mirror, &names.iter().filter(|name| !missing.contains(name)).cloned().collect());
}

#[test]
fn those_of_videodev2_are_as_in_c() {
    assert_all_as_in_c("linux/videodev2.h");
}

#[test]
fn those_of_kvm_are_as_in_c() {
    assert_all_as_in_c("linux/kvm.h");
}

const CONSTANTS: &str = r#"#include <stddef.h>
#include <stdint.h>
#include <stdbool.h>
#include <math.h>
struct s { char a; long b; };
enum e { K_ENUMERATOR = 3 };
#define K_ENUMERATOR K_ENUMERATOR
enum { K_HIDING = 1 };
#define K_HIDING 5
#define K_POPPED 7
#pragma push_macro("K_POPPED")
#undef K_POPPED
#pragma pop_macro("K_POPPED")
#define K_REDEFINED 1
#undef K_REDEFINED
#define K_REDEFINED 2
#define K_MIN (-2147483647 - 1)
#define K_MAX 0xffffffffffffffffULL
#define K_HIGH (1u << 31)
#define K_NEGATIVE_MASK (~0xf)
#define K_BYTE ((uint8_t)300)
#define K_CHAR ((char)-1)
#define K_BOOL ((bool)2)
#define K_SIZE sizeof(struct s)
#define K_OFFSET offsetof(struct s, b)
#define K_WIDE (((__uint128_t)1 << 127) + 5)
#define K_FLOAT 0.1f
#define K_DOUBLE (-1e300 / 3)
#define K_ZERO (-0.0)
#define K_INFINITY (-INFINITY)
#define K_TEXT "a\"b\\\n'" "\xff*/"
#define K_WITH_ZERO "a\0b"
#define N_STRINGIFY(x) #x
#define K_MADE N_STRINGIFY(1.2)
"#;

const OTHERS: &str = r#"extern int variable; int function(void);
#define K_EMPTY
#define K_TYPE unsigned long
#define K_TYPEDEF size_t
#define K_VARIABLE variable
#define K_CALL function()
#define K_ADDRESS ((unsigned long)&variable)
#define K_POINTER ((void *)0)
#define K_UNKNOWN (unknown + 1)
#define K_UNKNOWN_AGAIN (unknown + 2)
#define K_LIST 1, 2
#define K_LIST_OF_FLAGS (1 << 0), (1 << 1)
#define K_LIST_OF_TESTS K_MIN < 1, 2 > K_MIN
#define K_INITIALIZER { 1 }
#define K_STATEMENT 1; int a
#define K_OPEN N_STRINGIFY(
#define K_CLOSE 1)
#define K_LINE (__LINE__ + 1)
#define K_DIVIDED (1 / 0)
#define K_LONG_DOUBLE 1.0L
#define K_WIDE_TEXT L"a"
#define K_INCOMPLETE sizeof(struct unknown)
#define K_FATAL _Pragma("GCC error \"no\"") 1
#define K_FUNCTION(x) 1
#define K_GONE 1
#undef K_GONE
"#;

#[test]
fn each_kind_is_as_in_c_and_other_macros_are_passed_over() {
    let (text, names) = ([OTHERS, CONSTANTS].concat(), macros_in(CONSTANTS));
    for dialect in [
        GCC_C,
        CLANG_C,
        GCC_CPP,
        CLANG_CPP,
        GCC_C.with("strict", &["-std=c99", "-O2", "-pedantic-errors", "-Wfatal-errors"]),
    ] {
        let header = dialect.header("kinds_of_constants", &text);
        let mirror = dialect.mirror(&header).constants("K_*");
        let written = mirror.read().unwrap();
        assert_eq!(
            BTreeSet::from_iter(
                written.names().iter().filter(|name| name.starts_with("K_") && *name != "K_HIDING_").cloned()
            ),
            names,
            "{}",
            dialect.name
        );
        assert_as_in_c(&header, &mirror, &names);
    }
}

/// From these a compiler finds back late, or never.
const DERAILING: [&str; 11] =
    ["[[nodiscard]]", "[[deprecated(\"x\")]]", "[16]", "[2][3]", ". 1 ?", "1 ?", "::", "new", "decltype", "<%", "<: 1"];

fn nonsense(random: &mut fastrand::Rng, depth: usize) -> String {
    let tokens = Vec::from_iter(
        "1 1.5 \"a\" unknown int sizeof struct __attribute__ + * < > ? : :: , ; . -> = ... <% %> <: :>".split(' '),
    );
    let mut text = String::new();
    for _ in 0..random.usize(1..5) {
        text += &match random.usize(..10) {
            0 | 1 if depth < 2 => format!(" ({})", nonsense(random, depth + 1)),
            2 if depth < 2 => format!(" [{}]", nonsense(random, depth + 1)),
            3 if depth < 2 => format!(" {{{}}}", nonsense(random, depth + 1)),
            _ => format!(" {}", tokens[random.usize(..tokens.len())]),
        };
    }
    text
}

#[test]
fn no_constant_is_lost_to_a_macro_before_it() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut others = Vec::from(DERAILING.map(String::from));
    others.extend((0..40).map(|_| nonsense(&mut random, 0)));
    let mut text = String::new();
    for (n, other) in others.iter().enumerate() {
        text += &format!("#define K_OTHER_{n} {other}\n#define K_PLAIN_{n} {n}\n#define K_CAST_{n} (short){n}\n");
    }
    for dialect in [GCC_C, CLANG_C, GCC_CPP, CLANG_CPP] {
        let mirror = dialect.mirror(dialect.header("derailing", &text)).target("x86_64-unknown-linux-gnu");
        let written = mirror.constants("K_*").render().unwrap();
        for (n, other) in others.iter().enumerate() {
            for line in [format!("K_PLAIN_{n}: c_int = {n};"), format!("K_CAST_{n}: c_short = {n};")] {
                assert!(written.contains(&line), "{} lost `{line}` after `{other}`", dialect.name);
            }
        }
    }
}

#[test]
fn each_target_has_its_own_values() {
    let mirror = mirror("#define LEN sizeof(long)\n#define ONE 1\n#ifdef __s390x__\n#define BIG 1.5\n#endif")
        .constants("LEN")
        .constants("ONE");
    let targets = mirror
        .clone()
        .constants("B*G")
        .target("x86_64-unknown-linux-gnu")
        .target("i686-unknown-linux-gnu")
        .target("s390x-unknown-linux-gnu");
    let text = targets.compiler(alignas_toolchain::CLANG).render().unwrap();
    for line in [
        "\"x86\"))]\n    pub const LEN: c_ulong = 8;",
        "\"x86\")]\n    pub const LEN: c_uint = 4;",
        "\"s390x\")]\n    pub const BIG: f64 = 1.5;",
        "\n\n    pub const ONE: c_int = 1;",
    ] {
        assert!(text.contains(line), "{line}\n{text}");
    }
    let peer = mirror.clone().compiler(alignas_toolchain::CLANG).peer("wasm32-unknown-unknown").render().unwrap();
    assert!(peer.contains("pub const LEN: u32 = 4;"), "{peer}");
    assert!(mirror.render().unwrap().contains("`LEN`, because of the size or alignment of a type"));
}

#[test]
fn a_pattern_must_match_a_constant() {
    let mirror = mirror("#define A_ONE 1\n#define B_TYPE int\nstruct s { int a; };").constants("A_*");
    assert_fails(mirror.clone().constants("B_*").render(), ErrorKind::NothingToCheck, "`B_*`");
    assert_fails(mirror.clone().constants("A_ON").render(), ErrorKind::NothingToCheck, "`A_ON`");
    assert_fails(mirror.constants("A_.*").render(), ErrorKind::InvalidName, "`*` is the only wildcard");
}

#[test]
fn those_of_one_compiler_or_language_are_taken() {
    let in_cpp = "enum class E : short { A = 2 }; template<int A, int B> struct S { static const int v = A + B; };
        #define K_SCOPED E::A\n#define K_CAST double(1) / 4\n#define K_BRACED unsigned{7}\n#define K_SUM S<1, 2>::v\n#define K_UNIT u'a'";
    let of_cpp = [
        "K_SCOPED: c_short = 2;",
        "K_CAST: f64 = 0.25;",
        "K_BRACED: c_uint = 7;",
        "K_SUM: c_int = 3;",
        "K_UNIT: c_ushort = 97;",
    ];
    let in_utf8 = "#define K_UNIT u8'a'\n#define K_TEXT u8\"ab\"";
    let of_utf8 = ["K_UNIT: c_uchar = 97;", "= c\"ab\";"];
    for (dialect, text, lines) in [
        (GCC_CPP, in_cpp, &of_cpp[..]),
        (CLANG_CPP, in_cpp, &of_cpp),
        (GCC_CPP.with("gcc_cpp20", &["-std=c++20"]), in_utf8, &of_utf8),
        (CLANG_CPP.with("clang_cpp20", &["-std=c++20"]), in_utf8, &of_utf8),
        (GCC_C, "#define K_HALF 0.5f32", &["K_HALF: f32 = 0.5;"]),
    ] {
        let mirror = dialect.mirror(dialect.header("own_constants", text)).constants("K_*").render().unwrap();
        assert!(lines.iter().all(|line| mirror.contains(line)), "{mirror}");
    }
}

#[test]
fn a_value_that_differs_on_aarch64_closes_the_file_there() {
    let admits_aarch64 = |mirror: String| {
        !mirror.contains("compile_error!") || mirror.contains("\"aarch64\"") || mirror.contains("\"aix\"")
    };
    for text in [
        "#define K (\"\\xff\"[0] + 0)",
        "static const char c = -1;\n#define K (c + 0)",
        "#define J(x) __##x##_MANT_DIG__\n#define K J(LDBL)",
        "#define K ((double)(0.1L * 3 - 0.3L))",
        "#define K __alignof__(void(void))",
        "#define K ((char)200 + 0)",
        "#include <fcntl.h>\n#define K __O_DIRECTORY",
    ] {
        let mirror = mirror(text).constants("K");
        let value = |target: &str| {
            mirror
                .clone()
                .compiler(alignas_toolchain::CLANG)
                .target(target)
                .render()
                .unwrap()
                .lines()
                .find(|line| line.contains("const K:"))
                .map(String::from)
        };
        // clang's functions are aligned alike.
        assert!(
            text.contains("void") || value("x86_64-unknown-linux-gnu") != value("aarch64-unknown-linux-gnu"),
            "{text}"
        );
        assert!(!admits_aarch64(mirror.render().unwrap()), "{text}");
    }
    for text in [
        "#include <stdint.h>\n#define K (UINT32_C(1) << 20)",
        "struct s { int a, b; };\n#define K __builtin_offsetof(struct s, b)",
        "#define K 1.5e3",
    ] {
        assert!(admits_aarch64(mirror(text).constants("K").render().unwrap()), "{text}");
    }
}
