//! Types that nest deeply, or that double at every level if they are written out.

use std::process::{self, Command};
use std::{env, fs, thread};

use alignas::c::ErrorKind;

use crate::batch::assert_compiles;
use crate::dialect::GCC_C;
use crate::scratch;

/// Set in the child process, to the file that takes its answer.
const ANSWER_FILE: &str = "ALIGNAS_HEADER_TEST_ANSWER";
/// Far more than is needed. They end a run that would never end, and count no time that others have the processor.
const LIMITS: &str = "ulimit -c 0; ulimit -t 15; ulimit -v 2000000";
const UNSUPPORTED: &str = "unsupported: ";

/// The mirror of `struct s`, or the message of an `Unsupported`.
///
/// A stack overflow or an endless run would take the other tests along, so `test` is run again in a child, up to here.
fn mirror_in_child(test: &str, text: &str) -> Result<String, String> {
    if let Some(answer_file) = env::var_os(ANSWER_FILE) {
        let mirror = GCC_C.mirror(GCC_C.header(test, text)).add("struct s");
        let answer = match thread::spawn(move || mirror.render()).join().unwrap() {
            Ok(text) => text,
            Err(error) if error.kind() == ErrorKind::Unsupported => format!("{UNSUPPORTED}{error}"),
            Err(error) => panic!("{error}"),
        };
        fs::write(answer_file, answer).unwrap();
        process::exit(0);
    }
    let answer_file = scratch::file(&format!("{test}.answer"), "");
    let mut child = Command::new("sh");
    child.args(["-c", &format!("{LIMITS}; exec \"$@\""), "sh"]).arg(env::current_exe().unwrap());
    child.args(["--exact", "--nocapture", &format!("samples::depth::{test}")]);
    let output = child.env(ANSWER_FILE, &answer_file).env_remove("RUST_MIN_STACK").output().unwrap();
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "it crashed, or was killed for not finishing ({}):\n{stderr}", output.status);
    let answer = fs::read_to_string(answer_file).unwrap();
    assert!(!answer.is_empty(), "no test is named {test}");
    match answer.strip_prefix(UNSUPPORTED) {
        Some(message) => Err(message.into()),
        None => Ok(answer),
    }
}

fn chained_pointers(levels: usize) -> String {
    let mut text = String::from("typedef int p0;\n");
    for level in 1..=levels {
        text += &format!("typedef p{} *p{level};\n", level - 1);
    }
    text + &format!("struct s {{ p{levels} deep; }};")
}

#[test]
fn thousands_of_pointers_meet_a_limit() {
    let message = mirror_in_child("thousands_of_pointers_meet_a_limit", &chained_pointers(5000)).unwrap_err();
    let is_limit = |word: &str| word.replace(',', "").parse().is_ok_and(|limit: usize| (40..5000).contains(&limit));
    assert!(message.split([' ', '.', ';', ':', '(', ')']).any(is_limit), "no limit is named: {message}");
    assert!(message.len() < 1000, "{message}");
}

#[test]
fn forty_pointers_compile() {
    let stars = format!("struct s {{ int {}deep; }};", "*".repeat(40));
    let mut mirrors = Vec::new();
    for text in [chained_pointers(40), stars] {
        let mirror = GCC_C.mirror(GCC_C.header("forty_pointers", &text)).render().unwrap();
        mirrors.push(mirror + &format!("fn deep(it: &s) -> {}i32 {{ it.deep }}\n", "*mut ".repeat(40)));
    }
    assert_compiles("forty_pointers", &mirrors);
}

#[test]
fn doubling_callbacks_give_a_small_mirror() {
    let mut text = String::from("typedef void (*f0)(int);\n");
    for level in 1..=20 {
        text += &format!("typedef void (*f{level})(f{0}, f{0});\n", level - 1);
    }
    text += "struct s { f20 deep; };";
    let mirror = mirror_in_child("doubling_callbacks_give_a_small_mirror", &text).unwrap();
    assert!(mirror.len() < 20_000, "the mirror has {} bytes", mirror.len());
    assert!(mirror.contains("pub deep:"), "{mirror}");
    assert_compiles("doubling_callbacks", &[mirror]);
}

#[test]
fn doubling_unions_can_be_passed_to_a_callback() {
    let mut text = String::from("union u0 { float a; int b; };\n");
    for level in 1..=40 {
        text += &format!("union u{level} {{ union u{} a, b; }};\n", level - 1);
    }
    text += "struct s { void (*take)(union u40); };";
    let mirror = mirror_in_child("doubling_unions_can_be_passed_to_a_callback", &text).unwrap();
    assert!(mirror.len() < 100_000, "the mirror has {} bytes", mirror.len());
    assert!(mirror.contains("pub take:"), "{mirror}");
}
