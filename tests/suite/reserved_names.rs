//! Names that C reserves, in generated headers.

#![allow(dead_code)]

use std::fs;

use alignas::CLayout;
use alignas::c::{Check, ErrorKind, Header};

use crate::check::assert_fails;
use crate::scratch;

#[derive(CLayout)]
#[repr(C)]
struct Plain {
    member: u8,
}

/// Some compiler or target has taken each of these names.
#[derive(CLayout)]
#[repr(C)]
#[c_layout(name = "__strong")]
struct Elsewhere {
    __block: u8,
    __weak: u8,
    _pascal: u8,
    __declspec: u8,
    __wasm__: u8,
}

#[test]
fn a_name_that_some_compiler_leaves_free_is_accepted() {
    let text = Header::new("_WIN32").add::<Elsewhere>().render().unwrap();
    assert!(text.contains("struct __strong {\n    uint8_t __block;\n    uint8_t __weak;\n"), "{text}");

    #[derive(CLayout)]
    #[repr(C)]
    struct Anywhere {
        defined: u8,
        __res0: u8,
        __reserved__: u8,
        __has_data: u8,
        __builtin_queue: u8,
    }
    for guard in ["__RING_H__", "_RING_H", "__ATOMIC_RING__", "__GCC_RING", "__INT_QUEUE__"] {
        let path = scratch("reserved").join("s.h");
        Header::new(guard).add::<Anywhere>().write_if_changed(&path).unwrap();
        Check::new().include(&path).include(&path).same::<Anywhere>("Anywhere").run().unwrap();
    }
}

#[test]
fn a_guard_that_no_preprocessor_takes_is_refused() {
    for guard in ["defined", "__FILE__", "__has_include"] {
        assert_eq!(Header::new(guard).render().expect_err(guard).kind(), ErrorKind::InvalidName);
    }
}

#[test]
fn a_predefined_guard_is_an_error_in_c() {
    let path = scratch("predefined guard").join("s.h");
    Header::new("__INT_MAX__").add::<Plain>().write_if_changed(&path).unwrap();
    let result = Check::new().include(path).same::<Plain>("Plain").run();
    assert_fails(result, ErrorKind::CompilerFailed, "__INT_MAX__ is already defined; choose another include guard");
    assert!(Header::new("_STDINT_H").render().unwrap().contains("#error"));
}

#[test]
fn committed_headers_with_reserved_guards_stay_valid() {
    let with_guard = |guard: &str| Header::new("G_H").add::<Plain>().render().unwrap().replace("G_H", guard);
    for guard in ["_RING_H", "__RING_H__", "__RING_HPP__", "_RING_INCLUDED"] {
        assert_eq!(Header::new(guard).add::<Plain>().render().unwrap(), with_guard(guard));
    }

    let (path, header) = (scratch("format_2").join("s.h"), Header::new("__RING__").add::<Plain>());
    fs::write(&path, with_guard("__RING__").replace("uint8_t", "int8_t")).unwrap();
    assert_fails(header.verify(&path), ErrorKind::Stale, "uint8_t member");
    fs::write(&path, with_guard("__RING__")).unwrap();
    header.verify(&path).unwrap();
    assert!(header.write_if_changed(&path).unwrap());
}

#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
mod with_each_compiler {
    use std::collections::BTreeSet;
    use std::path::Path;
    use std::process::{Command, Output};

    use super::*;

    const COMPILERS: [&str; 7] = [
        "gcc",
        "aarch64-linux-gnu-gcc",
        "i686-linux-gnu-gcc",
        "clang-19",
        "clang-19 -ffreestanding --target=i686-pc-windows-msvc",
        "clang-19 -ffreestanding --target=arm64-apple-macos",
        "clang-19 -ffreestanding --target=wasm32",
    ];

    /// Keywords and built-in macros, which no compiler lists. Some are in every compiler, and some are not.
    const UNLISTED: &str = "
        _Accum _Float16 _Float32 _Nonnull _Nullable __BASE_FILE__ __COUNTER__ __DATE__ __FILE_NAME__ __FILE__
        __FUNCTION__ __INCLUDE_LEVEL__ __LINE__ __PRETTY_FUNCTION__ __TIMESTAMP__ __TIME__ __alignof __alignof__ __asm
        __attribute __auto_type __builtin_offsetof __builtin_va_arg __builtin_va_list __cdecl __complex __complex__
        __const __const__ __declspec __decltype __float128 __func__ __has_attribute __has_builtin __has_feature
        __has_include __has_include_next __imag __imag__ __inline__ __int64 __is_pod __label__ __null __real __real__
        __restrict__ __signed __signed__ __typeof __volatile __volatile__";

    fn compile(compiler: &str, language: &str, mode: &[&str], source: &Path) -> Output {
        let words: Vec<&str> = compiler.split(' ').collect();
        let output =
            Command::new(words[0]).args(&words[1..]).args(["-w", "-x", language]).args(mode).arg(source).output();
        output.unwrap_or_else(|error| panic!("install {}, as `.ci/install` does: {error}", words[0]))
    }

    /// The macros with a leading underscore, after the compiler has read `source`.
    fn macros(compiler: &str, language: &str, source: &Path) -> BTreeSet<String> {
        let output = compile(compiler, language, &["-dM", "-E"], source);
        let mut names = BTreeSet::new();
        for line in String::from_utf8(output.stdout).unwrap().lines() {
            let name = line.split([' ', '(']).nth(1).unwrap();
            if name.starts_with('_') {
                names.insert(name.to_owned());
            }
        }
        assert!(names.len() > 100, "{compiler}: {}", String::from_utf8_lossy(&output.stderr));
        names
    }

    #[test]
    #[ignore = "needs gcc; `.ci/run` includes it"]
    fn gcc_takes_the_names_that_other_compilers_reserve() {
        let path = scratch("names of others").join("s.h");
        Header::new("_WIN32").add::<Elsewhere>().write_if_changed(&path).unwrap();
        for is_cpp in [false, true] {
            Check::new().compiler("gcc").cpp(is_cpp).include(&path).same::<Elsewhere>("__strong").run().unwrap();
        }
    }

    #[test]
    #[ignore = "needs clang and the cross compilers; `.ci/run` includes it"]
    fn a_refused_name_works_with_no_compiler() {
        let source = scratch("refused names").join("s.h");
        fs::write(&source, "").unwrap();
        let mut names: BTreeSet<String> = UNLISTED.split_whitespace().map(String::from).collect();
        for compiler in COMPILERS {
            names.extend(macros(compiler, "c", &source));
        }
        names.retain(|name| Header::new(name).render().is_err());
        assert!(names.contains("__signed__") && names.contains("__STDC_HOSTED__"), "{names:?}");

        let text = Header::new("S_H").add::<Plain>().render().unwrap();
        // None of these depends on the target, so one for each compiler is enough.
        for compiler in ["gcc", "clang-19"] {
            for language in ["c", "c++"] {
                let compiles = |text: &str| {
                    fs::write(&source, text).unwrap();
                    compile(compiler, language, &["-fsyntax-only", "-ffreestanding"], &source).status.success()
                };
                assert!(compiles(&text), "{compiler}, {language}");
                for name in &names {
                    assert!(!compiles(&text.replace("member", name)), "{compiler}, {language}: the field {name}");
                    assert!(!compiles(&text.replace("Plain", name)), "{compiler}, {language}: the type {name}");
                }
            }
        }
    }

    #[test]
    #[ignore = "needs clang and the cross compilers; `.ci/run` includes it"]
    fn no_predefined_guard_empties_a_header_silently() {
        let source = scratch("predefined guards").join("s.h");
        for compiler in COMPILERS {
            for language in ["c", "c++"] {
                fs::write(&source, "").unwrap();
                let (mut guards, mut headers) = (Vec::new(), String::new());
                for guard in macros(compiler, language, &source) {
                    if let Ok(text) = Header::new(&guard).render() {
                        headers += &text;
                        guards.push(guard);
                    }
                }
                fs::write(&source, headers).unwrap();
                let limit = if compiler.starts_with("clang") { "-ferror-limit=0" } else { "-fmax-errors=0" };
                let errors = String::from_utf8(compile(compiler, language, &["-E", limit], &source).stderr).unwrap();
                assert!(guards.len() > 100, "{compiler}, {language}: {guards:?}");
                for guard in guards {
                    assert!(
                        errors.contains(&format!("\"{guard} is already defined")),
                        "{compiler}, {language}: {guard}"
                    );
                }
            }
        }
    }
}
