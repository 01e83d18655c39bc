//! `Check` in the surroundings that real builds have.

#![allow(dead_code)]

use std::fs;
use std::process::Command;

use alignas::CLayout;
use alignas::c::{Check, ErrorKind};

use crate::check::{assert_fails, with_header};
use crate::scratch;

#[derive(CLayout)]
#[repr(C)]
struct Byte {
    x: u8,
}

/// Both ways of comparing.
fn both(check: &Check) -> [Check; 2] {
    [check.clone().same::<Byte>("struct s"), check.clone().exact::<Byte>("struct s")]
}

#[test]
fn a_stale_precompiled_header_is_not_used() {
    let header = scratch("precompiled").join("p.h");
    fs::write(&header, "struct s { unsigned char x; };\n").unwrap();
    let mut build = cc::Build::new();
    build.host(env!("HOST")).target(env!("TARGET")).opt_level(0).debug(false).cargo_metadata(false);
    let compiler = build.out_dir(header.parent().unwrap()).get_compiler();
    assert!(Command::new(compiler.path()).arg("-g").arg(&header).status().unwrap().success());
    fs::write(&header, "struct s { long long x; };\n").unwrap();
    for check in [Check::new().include(&header), Check::new().flag("-include").flag(&header)] {
        for check in both(&check.compiler(compiler.path())) {
            assert_fails(check.run(), ErrorKind::Mismatch, "size 8 in C, 1 in Rust");
        }
    }
}

#[test]
fn a_freestanding_header_sees_no_other() {
    let text = "typedef char size_t; typedef char wchar_t; struct s { unsigned char x; };";
    for check in both(&with_header("freestanding", text)) {
        check.clone().run().unwrap();
        check.flag("-nostdinc").flag("-std=c89").flag("-pedantic-errors").run().unwrap();
    }
}

#[test]
fn a_macro_may_have_parameters() {
    let check = with_header("parameters", "struct s { API(unsigned, char) x; };");
    check.clone().define("API(sign, ...)", "sign __VA_ARGS__").same::<Byte>("struct s").run().unwrap();
    assert_fails(check.define("API(x) y", None).same::<Byte>("struct s").run(), ErrorKind::InvalidName, "macro");
}

#[test]
fn utf16_is_named_and_output_is_short() {
    let folder = scratch("utf16");
    let text = "struct s { unsigned char x; };\n".repeat(200);
    let little: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
    for (bytes, cause) in [(little, "save it as UTF-8"), (big, "save it as UTF-8"), (text.into(), "more lines)")] {
        fs::write(folder.join("inner.h"), bytes).unwrap();
        fs::write(folder.join("s.h"), "#include \"inner.h\"\n").unwrap();
        for check in both(&Check::new().include(folder.join("s.h"))) {
            let error = check.run().unwrap_err().to_string();
            assert!(error.contains(cause) && error.len() < 4000, "{error}");
        }
    }
}

#[test]
fn the_advice_for_a_member_works() {
    let hidden = with_header("hidden", "struct s { unsigned char x; };\n#define x (*get_x())");
    let [same, exact] = both(&hidden);
    assert_fails(same.run(), ErrorKind::MemberNotFound, "a macro hides it; compare the type with `exact`");
    exact.run().unwrap();

    #[derive(CLayout)]
    #[repr(C)]
    struct Name<const LEN: usize> {
        len: u8,
        text: [u8; LEN],
    }
    let check = with_header("flexible advice", "struct s { unsigned char len, text[]; };");
    assert_fails(check.clone().same::<Name<1>>("struct s").run(), ErrorKind::MemberNotFound, "flexible array");
    assert_fails(check.clone().exact::<Name<1>>("struct s").run(), ErrorKind::Mismatch, "make it `[c_uchar; 0]`");
    check.same::<Name<0>>("struct s").exact::<Name<0>>("struct s").run().unwrap();
}

/// Runs the current test again in a process and a folder of its own, where it may change the environment. Returns
/// whether this is that process.
#[cfg(target_arch = "x86_64")]
fn is_alone() -> bool {
    let test = std::thread::current().name().unwrap().to_owned();
    if std::env::var_os("IS_ALONE").is_some() {
        return true;
    }
    let mut again = Command::new(std::env::current_exe().unwrap());
    again
        .args(["--exact", &test, "--include-ignored"])
        .env("IS_ALONE", "1")
        .current_dir(scratch(&test.replace(':', "_")));
    let output = String::from_utf8(again.output().unwrap().stdout).unwrap();
    assert!(output.contains("1 passed"), "{output}");
    false
}

#[cfg(target_arch = "x86_64")]
fn set(name: &str, value: &str) {
    // SAFETY: Only a test that `is_alone` calls it, so no other thread reads the environment.
    unsafe { std::env::set_var(name, value) }
}

#[cfg(target_arch = "x86_64")]
#[test]
fn the_caller_overrides_the_environment_which_is_read_anew() {
    if !is_alone() {
        return;
    }
    fs::write("s.h", "struct s { T x; };").unwrap();
    let check = Check::new().include("s.h");
    for (cppflags, cflags) in
        [("-DT=long", ""), ("-DT=char", "-DT=long"), ("", "-Wp,-DT=long,-MD,x.d"), ("-Xpreprocessor -DT=long", "")]
    {
        set("CPPFLAGS", cppflags);
        set("CFLAGS", cflags);
        for check in both(&check) {
            assert_fails(check.run(), ErrorKind::Mismatch, "size 8 in C");
            check.clone().define("T", "unsigned char").run().unwrap();
            check.flag("-DT=unsigned char").run().unwrap();
        }
    }
    set("CFLAGS", "-DT=long -m64");
    assert_fails(check.clone().flag("-m32").same::<Byte>("struct s").run(), ErrorKind::Mismatch, "size 4 in C");

    for (folder, ty) in [("theirs", "long"), ("ours", "unsigned char")] {
        fs::create_dir(folder).unwrap();
        fs::write(format!("{folder}/t.h"), format!("struct s {{ {ty} x; }};")).unwrap();
    }
    set("CFLAGS", "-Itheirs");
    let check = Check::new().include("t.h").same::<Byte>("struct s");
    check.clone().include_dir("ours").run().unwrap();
    check.clone().flag("-I").flag("ours").run().unwrap();
    set("CC", "no-such-cc");
    assert_fails(check.run(), ErrorKind::CompilerNotFound, "no-such-cc");
}

#[cfg(target_arch = "x86_64")]
#[test]
fn no_file_is_left_behind() {
    if !is_alone() {
        return;
    }
    fs::write("s.h", "struct s { long x; };").unwrap();
    set("CFLAGS", "-MMD -MP -MF deps.d -save-temps -fstack-usage --coverage -Wp,-MD,more.d");
    for check in both(&Check::new().include("s.h").flag("-MD").flag("-save-temps=cwd")) {
        assert_fails(check.run(), ErrorKind::Mismatch, "size 8 in C");
    }
    assert_eq!(fs::read_dir(".").unwrap().map(|file| file.unwrap().file_name()).collect::<Vec<_>>(), ["s.h"]);
}

#[cfg(target_arch = "x86_64")]
#[test]
#[ignore = "needs a C++ compiler; `.ci/run` includes it"]
fn a_file_in_the_package_is_no_standard_header() {
    if !is_alone() {
        return;
    }
    fs::write("version", "1.2.3\n").unwrap();
    fs::write("byte.h", "typedef unsigned char byte;").unwrap();
    // Also the name of a system header.
    fs::write("search.h", "#include <version>\n#include <byte.h>\nstruct s { byte x; };").unwrap();
    for check in both(&Check::new().cpp(true).include("search.h")) {
        check.run().unwrap();
    }
}

/// Each list of flags must lead the compiler to `inner.h` or define `T`, from wherever it comes, and write no file.
#[cfg(target_arch = "x86_64")]
fn assert_flags_work(compiler: &str, lists: &[&str]) {
    // The second starts like a debug flag.
    for folder in ["dir", "-gdir"] {
        fs::create_dir(folder).unwrap();
        fs::write(format!("{folder}/inner.h"), "#define T unsigned char\n").unwrap();
    }
    fs::write("s.h", "#ifndef T\n#include <inner.h>\n#endif\nstruct s { T x; };").unwrap();
    let plain = Check::new().compiler(compiler).include("s.h").exact::<Byte>("struct s");
    for list in lists {
        // It shares its first argument with some lists, and is there for the caller's folders to pass.
        let other = if compiler == "gcc" { "-Xpreprocessor -DOTHER" } else { "-Xclang -DOTHER" };
        for (cppflags, cflags, flags) in [("", other, *list), ("", *list, ""), (*list, other, "")] {
            set("CPPFLAGS", cppflags);
            set("CFLAGS", cflags);
            let check = flags.split_whitespace().fold(plain.clone(), Check::flag);
            check.run().unwrap_or_else(|error| panic!("CPPFLAGS={cppflags}, CFLAGS={cflags}, flags {flags}: {error}"));
        }
        assert_eq!(fs::read_dir(".").unwrap().count(), 3, "{list}");
    }
}

#[cfg(target_arch = "x86_64")]
#[test]
#[ignore = "needs gcc; `.ci/run` includes it"]
fn gcc_gets_each_flag_with_its_value() {
    if !is_alone() {
        return;
    }
    let lists = [
        "-Xpreprocessor -isystem -Xpreprocessor dir",
        "-Xpreprocessor -Idir -Xpreprocessor -MD -Xpreprocessor x.d",
        "-Wp,-isystem,dir,-MMD,x.d,-MT,x",
        "-Wp,-I -Xpreprocessor dir",
        "-Xassembler -I -Xassembler elsewhere -Xlinker -MD -I dir",
        "-I -gdir -MD -MT -Ix -dumpbase-ext .c",
        "-imacros -gdir/inner.h",
    ];
    assert_flags_work("gcc", &lists);
}

#[cfg(target_arch = "x86_64")]
#[test]
#[ignore = "needs clang; `.ci/run` includes it"]
fn clang_gets_each_flag_with_its_value() {
    if !is_alone() {
        return;
    }
    let lists = [
        "-Xclang -isystem -Xclang dir",
        "-Xclang -isystem -DBETWEEN -Xclang=-gdir",
        "-Xclang -include -Xclang dir/inner.h -Xclang -dependency-file -Xclang x.d -Xclang -MT -Xclang x",
        "-Xarch_host -Idir -mllvm -global-isel=0",
        "-isysroot -gdir -fdebug-compilation-dir elsewhere -Wp,-MD -Wp,-Idir",
    ];
    assert_flags_work("clang-19", &lists);
}

#[cfg(target_arch = "x86_64")]
#[test]
#[ignore = "needs clang-cl; `.ci/run` includes it"]
fn clang_cl_gets_each_flag_with_its_value() {
    if !is_alone() {
        return;
    }
    let lists = [
        "-Xclang -isystem -Xclang dir",
        "-MT /I -gdir",
        "/clang:-MD /clang:-MF /clang:x.d /clang:-isystem /clang:-gdir",
    ];
    assert_flags_work("clang-cl-19", &lists);
}

#[cfg(target_arch = "x86_64")]
#[test]
#[ignore = "needs clang; `.ci/run` includes it"]
fn the_caller_overrides_forwarded_flags_too() {
    if !is_alone() {
        return;
    }
    for (folder, ty) in [("theirs", "long"), ("ours", "T")] {
        fs::create_dir(folder).unwrap();
        fs::write(format!("{folder}/t.h"), format!("struct s {{ {ty} x; }};")).unwrap();
    }
    set("CFLAGS", "-Xclang -isystem -Xclang theirs -Xclang -D -Xclang T=int");
    let check = Check::new().compiler("clang-19").include("t.h").same::<Byte>("struct s");
    assert_fails(check.run(), ErrorKind::Mismatch, "size 8 in C");
    let check = check.flag("-Xclang").flag("-isystem").flag("-Xclang").flag("ours");
    assert_fails(check.run(), ErrorKind::Mismatch, "size 4 in C");
    check.flag("-D").flag("T=unsigned char").run().unwrap();
}
