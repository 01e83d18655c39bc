//! `c::Mirror`, and its command.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Output};
use std::sync::LazyLock;

use alignas::c::{ErrorKind, Mirror};
use alignas_toolchain::{CLANG, Project, run, workspace};

use crate::{SCRATCH, scratch_file};

fn samples() -> PathBuf {
    workspace().join("tests/mirror/samples")
}

fn sample(header: &str) -> Mirror {
    Mirror::new().include_dir(samples()).include(header).cpp(header.ends_with(".hpp"))
}

const SAMPLES: [&str; 3] = ["ring.h", "unusual.h", "classes.hpp"];

const SAMPLE_TARGETS: [&str; 5] = [
    "x86_64-unknown-linux-gnu",
    "i686-unknown-linux-gnu",
    "aarch64-unknown-linux-gnu",
    "armv7-unknown-linux-gnueabihf",
    "s390x-unknown-linux-gnu",
];

/// `BLESS=1` rewrites them.
#[test]
fn the_samples_are_as_committed() {
    for header in SAMPLES {
        let mirror = SAMPLE_TARGETS.into_iter().fold(sample(header), Mirror::target);
        let path = samples().join(header).with_extension("rs");
        if std::env::var_os("BLESS").is_some() {
            mirror.write_if_changed(&path).unwrap();
        }
        mirror.verify(path).unwrap();
    }
}

#[test]
fn a_file_in_format_2_passes_until_its_header_changes() {
    for header in SAMPLES {
        let path = samples().join("format2").join(header).with_extension("rs");
        let mirror = sample(header).compiler("gcc");
        mirror.verify(&path).unwrap();
        for changed in [mirror.clone().flag("-fpack-struct=2"), mirror.target("x86_64-unknown-linux-gnu")] {
            assert_eq!(changed.verify(&path).unwrap_err().kind(), ErrorKind::Stale, "{header}");
        }
    }
}

#[test]
fn a_file_is_stale_without_its_error_for_other_targets() {
    let path = scratch_file("unguarded.rs", &sample("ring.h").any_target(true).render().unwrap());
    sample("ring.h").any_target(true).verify(&path).unwrap();
    assert_eq!(sample("ring.h").verify(&path).unwrap_err().kind(), ErrorKind::Stale);
}

#[test]
fn a_mirror_is_formatted_and_gives_no_warning() {
    let derives = ["PartialEq", "Eq", "PartialOrd", "Ord", "core::hash::Hash", "Default", "Debug"];
    let mut source = String::from("#![no_std]\n");
    for (number, header) in SAMPLES.iter().enumerate() {
        let with_derives = derives.into_iter().fold(sample(header).compiler(CLANG), Mirror::derive);
        for (module, mirror) in [("mod private", sample(header)), ("pub mod public", with_derives)] {
            let path = scratch_file(&format!("{}{number}.rs", module.replace(' ', "_")), &mirror.render().unwrap());
            run(Command::new("rustfmt").arg("--check").arg(&path));
            source += &format!("{module}{number} {{ include!({path:?}); }}\n");
        }
    }
    for edition in ["2021", "2024"] {
        let project = Project::new(SCRATCH, &format!("mirror{edition}"), edition, "alignas", &source);
        run(&mut project.cargo(&["clippy", "--", "-Dwarnings", "-Funsafe-code"]));
    }
}

#[test]
fn only_what_is_held_or_asked_for_is_defined() {
    let header = scratch_file(
        "held.h",
        "struct a { int x; }; struct b { int y; }; struct c { struct a a; struct b *b; }; struct d { int z; };",
    );
    let text = Mirror::new().include(&header).add("struct c").render().unwrap();
    assert!(text.contains("pub x:") && !text.contains("pub y:") && !text.contains("pub z:"), "{text}");
    assert!(Mirror::new().include(&header).add("struct c").add("struct b").render().unwrap().contains("pub y:"));
}

#[test]
fn other_targets_give_their_own_layouts() {
    let header = scratch_file("targets.h", "struct s { char a; long long b; unsigned c : 3; };");
    for (target, expected) in [
        ("i686-linux-gnu", "size: 16, align: 4"),
        ("i686-pc-windows-msvc", "size: 24, align: 8"),
        ("arm64-apple-macos", "target_vendor = \"apple\","),
        ("powerpc-linux-gnu", "read_bits(&self._bits1, 0, 3)"),
    ] {
        let text = Mirror::new().compiler(CLANG).flag(format!("--target={target}")).include(&header).render().unwrap();
        assert!(text.contains(expected), "{target}: {text}");
    }
}

#[test]
fn what_rust_cannot_express_is_named() {
    for (text, cause) in [
        (
            "struct v { virtual ~v(); }; struct s { v inner; };",
            "`struct v`: it has virtual functions, and `struct s` holds it",
        ),
        ("struct b { int x; }; struct s : virtual b {};", "`struct s`: it has a virtual base class"),
        ("struct b { int x; char y; b(); }; struct s : b { char z; };", "`struct s`: its members overlap"),
        ("struct s { int s::*member; };", "`struct s`: it has no type for"),
        (
            "typedef struct { int x; } s __attribute__((aligned(16)));",
            "`s`: its size, 4, is no multiple of its alignment",
        ),
    ] {
        for compiler in ["g++", CLANG] {
            let mirror = Mirror::new().compiler(compiler).cpp(true).include(scratch_file("refused.hpp", text));
            let error = mirror.add("s").render().unwrap_err();
            assert!(error.kind() == ErrorKind::Unsupported && error.to_string().contains(cause), "{text}: {error}");
        }
    }
    assert_eq!(
        sample("ring.h").derive("A)] fn f() {} #[derive(B").render().unwrap_err().kind(),
        ErrorKind::InvalidName
    );
}

fn command(arguments: &[&str]) -> Output {
    static PROGRAM: LazyLock<PathBuf> = LazyLock::new(|| {
        let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
        let target_dir = format!("{SCRATCH}/target");
        run(cargo.args(["build", "--quiet", "-p", "alignas", "--features", "cli", "--target-dir", &target_dir]));
        PathBuf::from(target_dir).join("debug/alignas-mirror")
    });
    Command::new(&*PROGRAM).current_dir(SCRATCH).args(arguments).output().unwrap()
}

#[test]
fn the_command_writes_and_checks() {
    scratch_file("command.h", "struct s { T x[N]; };");
    let _ = fs::remove_file(PathBuf::from(SCRATCH).join("command.rs"));
    let status = |options: &[&str], flag: &str| {
        command(&[&["-I", ".", "-DT=float", "command.h", "-o", "command.rs"], options, &["--", flag]].concat())
            .status
            .code()
    };
    assert_eq!(
        [status(&["--check"], "-DN=2"), status(&[], "-DN=2"), status(&["--check"], "-DN=2")],
        [1, 0, 0].map(Some)
    );
    assert_eq!([status(&["--check"], "-DN=3"), status(&[], "-DN=-1")], [1, 2].map(Some));
    let printed = command(&["command.h", "struct s", "-D", "T=float", "-DN=2"]).stdout;
    assert_eq!(fs::read(PathBuf::from(SCRATCH).join("command.rs")).unwrap(), printed);
    assert!(String::from_utf8(printed).unwrap().contains("pub x: [f32; 2],"));
}

#[test]
fn the_commands_options_are_the_methods() {
    scratch_file("options_inner.h", "struct inner { int a; };");
    scratch_file("options_other.h", "#include <time.h>\nstruct timed { struct timespec at; };\n#define OTHER_MAX 3");
    scratch_file("options.h", "#include \"options_inner.h\"\n/* Held. */\nstruct holed { char a; int b; };");
    let line = "options.h;options_other.h;struct holed;struct timed;--all-in;options_inner.h;--constants;OTHER_*;\
        --external;struct timespec=libc::timespec;--derive-for;struct inner=Hash;--zeroed-padding;--no-comments";
    let mirror = Mirror::new().include_dir(SCRATCH).include("options.h").include("options_other.h");
    let mirror = mirror.add("struct holed").add("struct timed").all_in("options_inner.h").constants("OTHER_*");
    let mirror = mirror.external("struct timespec", "libc::timespec").derive_for("struct inner", "Hash");
    let expected = mirror.zeroed_padding(true).comments(false).render().unwrap();
    assert_eq!(String::from_utf8(command(&Vec::from_iter(line.split(';'))).stdout).unwrap(), expected);
}

#[test]
fn what_is_missing_takes_one_line() {
    scratch_file("missing.h", "struct ring { int x; }; typedef int rings;");
    for (arguments, line) in [
        (&["absent.h"][..], "header `absent.h` was not found; add its folder with `-I`"),
        (&["missing.h", "--cc", "absent-cc"], "name one with `--cc`"),
        (
            &["missing.h", "--target", "sparc64-unknown-linux-gnu"],
            "install `sparc64-linux-gnu-gcc`, or set `CC_sparc64_",
        ),
        (&["missing.h", "--target", "aarch64-unknown-linux-gnu", "--cc", "gcc"], "`gcc` compiles for another target"),
        (&["missing.h", "--peer", "x86_64-pc-windows-gnu", "--cc", "gcc"], "`gcc` compiles for another target"),
        (&["missing.h", "--target", "x86_64-unknown-illumos", "--cc", "gcc"], "`gcc` compiles for another target"),
        (&["missing.h", "--peer", "i686-unknown-uefi", "--cc", "i686-linux-gnu-gcc"], "compiles for another target"),
        (&["missing.h", "--target", "aarch64-linux"], "`aarch64-linux` is not a Rust target"),
        (&["missing.h", "struct rign"], "did you mean `struct ring`"),
        (&["missing.h", "ring"], "did you mean `struct ring` or `rings`?"),
    ] {
        let output = command(arguments);
        let error = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.code() == Some(2) && error.lines().count() == 1 && error.contains(line), "{error}");
    }
}
