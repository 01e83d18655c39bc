//! How often a mirror runs the compiler, which is most of its time.

use std::fs;
use std::process::Command;

use alignas::c::Mirror;
use alignas_toolchain::run;

use super::{mirror, test_name};
use crate::dialect::{CLANG_C, GCC_C};
use crate::scratch;

/// The mirror's text, and the number of runs that read the headers.
fn counted(mirror: Mirror, compiler: &str) -> (String, usize) {
    let name = format!("{}-{compiler}", test_name());
    let (log, script) = (scratch::file(&format!("{name}.log"), ""), scratch::path(&name));
    let lines = format!("#!/bin/sh\necho \"$*\" >> '{}'\nexec {compiler} \"$@\"", log.display());
    // Through a shell, so that no other thread's child holds the script open for writing.
    run(Command::new("sh").args(["-c", "printf '%s\\n' \"$1\" > \"$0\" && chmod +x \"$0\""]).arg(&script).arg(lines));
    let text = mirror.compiler(script).render().unwrap();
    (text, fs::read_to_string(log).unwrap().lines().filter(|line| line.contains("alignas_first.h")).count())
}

#[test]
fn each_reading_takes_three_and_one_that_fails_two() {
    for compiler in [GCC_C.compiler, CLANG_C.compiler] {
        let record = "struct s { char a; long b; };";
        let (text, runs) = counted(mirror(record), compiler);
        assert!(text.contains("for x86_64 and x86.") && runs == 6, "{runs} runs for {text}");
        for only_64_bits in ["_Static_assert(sizeof(long) == 8, \"\");", "#ifdef __i386__\n#error no\n#endif"] {
            let (text, runs) = counted(mirror(&format!("{only_64_bits}\n{record}")), compiler);
            assert!(text.contains("for x86_64.") && runs == 5, "{runs} runs for {text}");
        }
    }
}

#[test]
fn a_reading_that_a_second_try_saves_is_kept() {
    let header = "#ifdef __i386__\nvoid __attribute__((stdcall)) f(int);\n#endif\nstruct s { long a; };";
    assert!(mirror(header).render().unwrap().contains("for x86_64 and x86."));
    let without_stddef = mirror("struct s { long a; };").add("struct s").add("ptrdiff_t");
    assert!(without_stddef.render().unwrap().contains("for x86_64 and x86."));
}

#[test]
fn hundreds_of_other_macros_take_few() {
    let others: String =
        (0..300).map(|n| format!("#define K_{n} (unknown + {n})\n#define K_CALL_{n} f{n}()\n")).collect();
    for compiler in [GCC_C.compiler, CLANG_C.compiler] {
        let (text, runs) = counted(mirror(&format!("{others}#define K_ONE 1")).constants("K_*"), compiler);
        assert!(
            text.matches("pub const K_").eq(["pub const K_"]) && (6..=14).contains(&runs),
            "{runs} runs for {text}"
        );
    }
}
