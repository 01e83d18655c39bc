//! The table against rustc's own layouts, on every target that the compiler at hand knows.

use std::io::Write;
use std::process::{Command, Stdio};
use std::{env, thread};

use super::Primitive;

/// `core::ffi`, which a `no_core` crate lacks.
const C_TYPES: &str = r#"
    #[cfg(any(target_arch = "avr", target_arch = "msp430"))] type c_int = i16;
    #[cfg(not(any(target_arch = "avr", target_arch = "msp430")))] type c_int = i32;
    #[cfg(all(target_pointer_width = "64", not(windows)))] type c_long = i64;
    #[cfg(all(target_arch = "wasm32", target_os = "linux"))] type c_long = i64;
    #[cfg(not(any(
        all(target_pointer_width = "64", not(windows)), all(target_arch = "wasm32", target_os = "linux")
    )))] type c_long = i32;
"#;

const NAMES: [&str; 12] = ["bool", "char", "u8", "u16", "u32", "u64", "u128", "usize", "f32", "f64", "c_int", "c_long"];

fn rustc(args: &[&str], source: &str) -> String {
    let mut child = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()))
        .args(args)
        .current_dir(env::temp_dir())
        .env("RUSTC_BOOTSTRAP", "1")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .expect("rustc should be on the PATH");
    // rustc may reject the target without reading.
    let _ = child.stdin.take().unwrap().write_all(source.as_bytes());
    let output = child.wait_with_output().unwrap();
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

/// A crate that makes rustc print, for each name, the real alignment and then the table's.
fn probe() -> String {
    let minor: u32 = rustc(&["--version"], "").split('.').nth(1).unwrap().parse().unwrap();
    let dump = if minor < 96 { "rustc_layout" } else { "rustc_dump_layout" };
    let mut source = format!("#![feature(no_core, lang_items, rustc_attrs)] #![no_core] {C_TYPES}");
    source += if minor < 89 {
        r#"#[lang = "sized"] trait S {}"#
    } else {
        r#"#[lang = "pointee_sized"] trait P {} #[lang = "meta_sized"] trait M: P {} #[lang = "sized"] trait S: M {}"#
    };
    for name in NAMES {
        let primitive = Primitive::named(&[name.into()]).unwrap();
        source += &format!("#[{dump}(align)] type Real{name} = {name};\n#[{dump}(align)]");
        let mut earlier = String::new();
        for (predicate, alignment) in primitive.exceptions.iter().chain([&("all()", primitive.otherwise)]) {
            source += &format!("#[cfg_attr(all({predicate}, not(any({earlier}))), repr(align({alignment})))]");
            earlier += &format!("{predicate},");
        }
        source += &format!("struct Table{name};\n");
    }
    source
}

/// False if this compiler's LLVM was built without the target.
fn check(target: &str, probe: &str) -> bool {
    let mut args = vec!["-", "--crate-type=lib", "--emit=metadata", "-Awarnings", "--target", target];
    match target {
        "avr-none" => args.push("-Ctarget-cpu=atmega328"),
        "amdgcn-amd-amdhsa" => args.push("-Ctarget-cpu=gfx900"),
        _ => {}
    }
    let output = rustc(&args, probe);
    if output.contains("could not create LLVM TargetMachine") {
        eprintln!("this rustc cannot compile for {target}");
        return false;
    }
    let alignments: Vec<&str> = output
        .lines()
        .filter_map(|line| line.strip_prefix("error: align")?.split_once("Align(")?.1.split(' ').next())
        .collect();
    assert_eq!(alignments.len(), 2 * NAMES.len(), "{target}: {output}");
    for (name, pair) in NAMES.iter().zip(alignments.chunks(2)) {
        assert_eq!(pair[0], pair[1], "`{name}` on {target}: rustc (left) and the table (right)");
    }
    true
}

#[test]
#[ignore = "runs rustc some 300 times; `.ci/run` includes it"]
fn the_table_matches_every_target() {
    let (targets, probe) = (rustc(&["--print", "target-list"], ""), probe());
    let targets: Vec<&str> = targets.lines().collect();
    let count = |targets: &[&str]| targets.iter().filter(|target| check(target, &probe)).count();
    let (first, second) = targets.split_at(targets.len() / 2);
    let checked = thread::scope(|scope| {
        let other_half = scope.spawn(|| count(second));
        count(first) + other_half.join().unwrap()
    });
    eprintln!("checked {checked} of {} targets", targets.len());
    assert!(checked >= 250 && checked + 5 >= targets.len());
}
