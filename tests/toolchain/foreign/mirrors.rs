//! Mirrors that are written here and compiled for other targets, whose own compilers say what is right.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use alignas::c::Mirror;
use alignas_toolchain::{CLANG, Project, layout_assertion, run};

use crate::check_for;

const SCRATCH: &str = env!("CARGO_TARGET_TMPDIR");

const I686: &str = "i686-unknown-linux-gnu";
const AARCH64: &str = "aarch64-unknown-linux-gnu";
const ARMV7: &str = "armv7-unknown-linux-gnueabihf";
const S390X: &str = "s390x-unknown-linux-gnu";

const GCC: [(&str, &str); 4] = [
    (I686, "i686-linux-gnu-gcc"),
    (AARCH64, "aarch64-linux-gnu-gcc"),
    (ARMV7, "arm-linux-gnueabihf-gcc"),
    (S390X, "s390x-linux-gnu-gcc"),
];

/// Each defines `struct s` with a member `n`. These must compile on i686 and AArch64 without having been read for them.
const PORTABLE: [&str; 11] = [
    "#include <stdint.h>\nstruct s { uint32_t seq; uint64_t bytes; void *n; };",
    "#include <stddef.h>\n#include <stdio.h>\nstruct s { char c; double d; size_t len; FILE *log; long n; };",
    "#include <linux/can.h>\nstruct s { char c; struct canfd_frame frame; __aligned_u64 n; };",
    "#include <stdatomic.h>\nstruct s { char c; _Atomic unsigned long long a; _Alignas(64) atomic_int n; };",
    "struct s { unsigned long w[32 / sizeof(long)]; char n; };",
    "#include <stddef.h>\nstruct s { char c; _Alignas(max_align_t) char n; };",
    "struct s { char c; char n __attribute__((aligned)); };",
    "enum e { A }; struct s { char c; enum e e; unsigned long long a : 40, b : 40; char n; };",
    "enum e { ALL = ~0UL }; struct s { enum e e; char n; };",
    "enum e { ONE = 1, LEN = (int)(~(unsigned long)0 >> 31) & 0xff }; struct s { char a[LEN]; char n; };",
    "#ifdef __arm__\n#pragma pack(2)\n#endif\nstruct s { char c; int n; };",
];

const OF_A_TARGET: [&str; 22] = [
    "#include <sys/mman.h>\n#ifndef PROT_BTI\n#define PROT_BTI 0\n#endif\nstruct s { char a[PROT_BTI + 1]; char n; };",
    "#ifndef __ARM_ARCH\n#define __ARM_ARCH 0\n#endif\nstruct s {\n#if __ARM_ARCH >= 7\nint a;\n#endif\nint n; };",
    "struct s {\n#if '\\377' < 0\nint a;\n#endif\nint n; };",
    "enum { LEN = (L'a' - 98 < 0) + 1 };\nstruct s { char a[LEN]; char n; };",
    "#include <pthread.h>\nstruct s { pthread_mutex_t m; int n; };",
    "#include <pthread.h>\nenum { LEN = sizeof(pthread_mutex_t) };\nstruct s { char m[LEN]; char n; };",
    "#include <pthread.h>\nextern pthread_attr_t attr;\nstruct s { char m[sizeof attr]; char n; };",
    "#include <stdarg.h>\nstruct s { va_list list; int n; };",
    "#include <setjmp.h>\nstruct s { jmp_buf back; int n; };",
    "#include <sys/types.h>\nstruct s { nlink_t links; char n; };",
    "#include <sys/epoll.h>\nstruct s { struct epoll_event event; int n; };",
    "#include <sys/epoll.h>\nstruct s { char event[sizeof(struct epoll_event)]; char n; };",
    "#include <sys/epoll.h>\nstruct s { char c; long long n; }\n__EPOLL_PACKED\n;",
    "#include <signal.h>\n#define LEN MINSIGSTKSZ\nstruct s { char stack[LEN]; char n; };",
    "#include <limits.h>\nstruct s { char counts[CHAR_MAX]; char n; };",
    "struct s { char counts[(char)200 < 0 ? 1 : 2]; char n; };",
    "typedef char byte;\nenum { LEN = (byte)-1 < 0 ? 1 : 2 };\nstruct s { char counts[LEN]; char n; };",
    "struct s { char c; long double d; char n; };",
    "struct s { char c; int : 3; char n; };",
    "#if defined(__aarch64__) /* or\nany other */ || defined(__arm__)\n#define LINE 128\n#else\n#define LINE 64\n#endif\n\
     struct s { char c; _Alignas(LINE) char n; };",
    "#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__\nstruct s { int n, m; };\n#else\nstruct s { int m, n; };\n#endif",
    "typedef float wide __attribute__((vector_size(32))); struct s { char c; _Alignas(wide) char n; };",
];

fn header(index: usize, text: &str, user: &str) -> PathBuf {
    let path = Path::new(SCRATCH).join(format!("mirrored-{user}-{index}.h"));
    fs::write(&path, format!("{text}\n")).unwrap();
    path
}

/// The layout of `struct s` by this compiler, as a Rust assertion.
fn assertion(gcc: &str, header: &Path) -> String {
    let source = header.with_extension("c");
    let numbers = ["sizeof(struct s)", "_Alignof(struct s)", "__builtin_offsetof(struct s, n)"];
    let lines = numbers.map(|number| format!("__asm__(\"/*number %0*/\" :: \"i\"((int){number}));")).concat();
    fs::write(&source, format!("#include {header:?}\nvoid f(void) {{ {lines} }}\n")).unwrap();
    let text = run(Command::new(gcc).args(["-S", "-o", "-"]).arg(source));
    let number = |rest: &str| rest.trim_start_matches(['$', '#']).split('*').next().unwrap().parse().unwrap();
    layout_assertion("s", ["n".into()], &text.split("/*number ").skip(1).map(number).collect::<Vec<usize>>())
}

/// Compiles each source as a module, and gives each one's errors.
fn errors_in(name: &str, target: &str, sources: &[String]) -> Vec<Vec<String>> {
    let modules: String = (0..sources.len()).map(|index| format!("pub mod m{index};\n")).collect();
    let project =
        Project::new(SCRATCH, &format!("{name}-{target}"), "2024", "alignas", &format!("#![no_std]\n{modules}"));
    for (index, source) in sources.iter().enumerate() {
        fs::write(project.root.join(format!("m{index}.rs")), source).unwrap();
    }
    let output = check_for(&project, target).arg("--message-format=short").output().unwrap();
    let text = String::from_utf8(output.stderr).unwrap();
    let of_module = |index: usize| {
        let lines = text.lines().filter(|line| line.starts_with(&format!("m{index}.rs:")) && line.contains(": error"));
        lines.map(String::from).collect::<Vec<String>>()
    };
    let errors: Vec<Vec<String>> = (0..sources.len()).map(of_module).collect();
    assert_eq!(output.status.success(), errors.iter().all(Vec::is_empty), "{text}");
    errors
}

/// rustc may stop before it has evaluated the assertions, so those that compile are tried again by themselves.
fn right_or_refused(name: &str, target: &str, sources: &[String], refusal: &str) -> Vec<bool> {
    let errors = errors_in(name, target, sources);
    let mut rest = Vec::new();
    for (source, errors) in sources.iter().zip(&errors) {
        assert!(errors.first().is_none_or(|error| error.contains(refusal)), "on {target}: {errors:?}\n{source}");
        rest.extend(errors.is_empty().then(|| source.clone()));
    }
    assert_eq!(errors_in(name, target, &rest).concat(), [""; 0], "on {target}");
    errors.iter().map(Vec::is_empty).collect()
}

#[test]
fn a_target_that_was_not_read_is_right_or_refused() {
    let headers: Vec<PathBuf> =
        PORTABLE.iter().chain(&OF_A_TARGET).enumerate().map(|(index, text)| header(index, text, "unread")).collect();
    let mirror = |compiler: &str, path: &Path| Mirror::new().compiler(compiler).include(path).add("struct s").render();
    let both = |path: &PathBuf| ["gcc", CLANG].map(|compiler| mirror(compiler, path).unwrap());
    let mirrors: Vec<[String; 2]> = headers.iter().map(both).collect();
    for (target, gcc) in GCC {
        let mut sources = Vec::new();
        for (path, mirrors) in headers.iter().zip(&mirrors) {
            // The two compilers disagree on some layouts for i686.
            let count = if target == I686 { 1 } else { 2 };
            sources.push(Vec::from_iter(mirrors[..count].iter().map(|mirror| mirror.clone() + &assertion(gcc, path))));
        }
        let compiles = right_or_refused("unread", target, &sources.concat(), "were not read for this target");
        let promised = if target == I686 || target == AARCH64 { PORTABLE.len() } else { 2 } * sources[0].len();
        assert!(compiles[..promised].iter().all(|&it| it), "on {target}: {compiles:?}");
    }
}

#[test]
fn what_differs_on_windows_is_refused_there() {
    let texts = [
        "#include <stdint.h>\nenum e { A }; struct s { enum e e; long l; uint64_t n; };",
        "struct s { _Atomic long c; int n; };",
        "#include <limits.h>\nstruct s { char path[PATH_MAX]; int n; };",
        "#ifdef __GNUC__\n#define WIDE _Alignas(16)\n#else\n#define WIDE\n#endif\nstruct s { int a; WIDE int n; };",
        "#pragma pack(8)\nstruct s { int a; _Alignas(16) int n; };",
        "#include <signal.h>\nstruct s {\n#ifdef SIGBREAK\nint a;\n#endif\nint n; };",
        "struct s { char a : 1; int b : 1; char n; };",
    ];
    let mirror =
        |(index, text): (usize, &&str)| Mirror::new().include(header(index, text, "windows")).render().unwrap();
    let mut sources = Vec::from_iter(texts.iter().enumerate().map(mirror));
    sources[0] += &layout_assertion("s", [], &crate::layout_with_clang("x86_64-windows-msvc", texts[0]));
    let compiles = right_or_refused("unread", crate::MSVC, &sources, "were not read for this target");
    assert!(compiles[0] && !compiles[1..].contains(&true), "{compiles:?}");
}

#[test]
fn calls_other_libraries_and_small_machines_are_refused() {
    for (target, text) in [
        (AARCH64, "struct v { double x, y, z; double rest[]; }; struct s { double (*f)(struct v); };"),
        ("aarch64-unknown-linux-musl", "#include <limits.h>\nstruct s { unsigned groups[NGROUPS_MAX]; };"),
        ("aarch64-unknown-linux-ohos", "struct s {\n#ifdef __OHOS__\nint a;\n#endif\nint n; };"),
        ("msp430-none-elf", "struct s { char a; long long v __attribute__((aligned(4))); };"),
    ] {
        let mirror = Mirror::new().include(header(0, text, "elsewhere")).render().unwrap();
        // The condition alone, since `core` is not built for all of these.
        let start = mirror.find("#[cfg(").expect(text);
        let guard = &mirror[start..start + mirror[start..].find(")]\n").unwrap() + 3];
        let source = Path::new(SCRATCH).join("guard.rs");
        fs::write(&source, format!("#![feature(no_core)]\n#![no_core]\n{guard}use refused;")).unwrap();
        let mut rustc = Command::new("rustc");
        rustc
            .env("RUSTC_BOOTSTRAP", "1")
            .args(["--crate-type=lib", "--emit=metadata=-", "--target", target])
            .arg(source);
        let errors = String::from_utf8(rustc.output().unwrap().stderr).unwrap();
        assert!(errors.contains("unresolved import `refused`"), "on {target}: {errors}\n{mirror}");
    }
}

#[test]
fn each_named_target_is_right_and_any_other_is_one_error() {
    let (mut mirrors, mut headers) = (Vec::new(), Vec::new());
    for (index, text) in PORTABLE.iter().chain(&OF_A_TARGET).enumerate() {
        let path = header(index, text, "named");
        let mirror = GCC.into_iter().fold(Mirror::new(), |mirror, (target, _)| mirror.target(target));
        mirrors.push(mirror.include(&path).add("struct s").render().unwrap());
        headers.push(path);
    }
    for (target, gcc) in GCC {
        let sources = mirrors.iter().zip(&headers).map(|(mirror, path)| mirror.clone() + &assertion(gcc, path));
        assert_eq!(errors_in("named", target, &Vec::from_iter(sources)).concat(), [""; 0], "on {target}");
    }

    let other = "riscv32imac-unknown-none-elf";
    for (errors, mirror) in errors_in("named", other, &mirrors).iter().zip(&mirrors) {
        assert!(
            errors.len() == 1 && errors[0].contains("read only for i686-unknown-linux-gnu, "),
            "{errors:?}\n{mirror}"
        );
        assert!(mirror.contains("'struct s' --target i686-unknown-linux-gnu --target aarch64-"), "{mirror}");
    }
    let open = Mirror::new().target(I686).any_target(true).include(&headers[0]).render().unwrap();
    assert_eq!(errors_in("named", other, &[open]).concat(), [""; 0]);
}

#[test]
fn a_peer_has_its_layout_on_every_host_with_its_byte_order() {
    let mut sources = Vec::new();
    for (index, text) in PORTABLE.iter().chain(&OF_A_TARGET).enumerate() {
        let path = header(index, text, "peer");
        for (peer, gcc) in &GCC[..3] {
            sources.push(
                Mirror::new().peer(*peer).include(&path).add("struct s").render().unwrap() + &assertion(gcc, &path),
            );
        }
    }
    let path =
        header(0, "struct s { char c; long l; char *p; long long w; void (*f)(void); double d; char n; };", "clang");
    for peer in [
        "wasm32-unknown-unknown",
        "i686-pc-windows-msvc",
        "aarch64-apple-darwin",
        "thumbv7em-none-eabihf",
        "msp430-none-elf",
    ] {
        let mirror = Mirror::new().compiler(CLANG).peer(peer).include(&path).render().unwrap();
        assert!(!["usize", "c_long", "*mut", "fn("].iter().any(|word| mirror.contains(word)), "{mirror}");
        let layout = crate::layout_with_clang(peer, &fs::read_to_string(&path).unwrap());
        sources.push(mirror + &layout_assertion("s", [], &layout));
    }
    for (host, _) in GCC {
        let compiles = right_or_refused("peer", host, &sources, "byte order");
        assert!(compiles.iter().all(|&it| it == (host != S390X)), "on {host}: {compiles:?}");
    }
}
