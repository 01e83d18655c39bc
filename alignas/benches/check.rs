//! `c::Check` on a thousand types and more, relative to compiling their header alone.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, fs};

use alignas_tests::random;
use alignas_toolchain::run;

const ROUNDS: usize = 15;

fn time(work: impl FnOnce()) -> Duration {
    let start = Instant::now();
    work();
    start.elapsed()
}

fn header(copies: usize) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("random-{copies}.h"))
}

/// `same` for no copies, and `exact` for any other number.
fn check(copies: usize) -> Duration {
    let check = if copies == 0 { random::check() } else { random::copies(copies).1 }.include(header(copies));
    time(|| check.run().unwrap())
}

/// The greatest of this process and of the compiler.
fn peak_megabytes() -> i64 {
    let peak = |who: libc::c_int| {
        // SAFETY: `rusage` is plain integers, and the pointer is to a live local.
        unsafe {
            let mut usage = std::mem::zeroed::<libc::rusage>();
            libc::getrusage(who, &mut usage);
            usage.ru_maxrss
        }
    };
    peak(libc::RUSAGE_SELF).max(peak(libc::RUSAGE_CHILDREN))
        / if cfg!(target_vendor = "apple") { 1 << 20 } else { 1 << 10 }
}

/// The check as the first of a process, with its peak memory.
fn first_check(copies: usize) -> (Duration, String) {
    let output = run(Command::new(env::current_exe().unwrap()).env("COPIES", copies.to_string()));
    let (seconds, megabytes) = output.split_once(' ').unwrap();
    (Duration::from_secs_f64(seconds.parse().unwrap()), megabytes.into())
}

fn compile(copies: usize) -> Duration {
    let mut compiler = Command::new(env::var_os("CC").unwrap_or("cc".into()));
    if copies == 0 {
        compiler.arg("-fsyntax-only");
    } else {
        compiler.args(["-g", "-c", "-fno-eliminate-unused-debug-types", "-o"]).arg(header(copies).with_extension("o"));
    }
    time(|| _ = run(compiler.args(["-w", "-x", "c"]).arg(header(copies))))
}

fn main() {
    if let Ok(copies) = env::var("COPIES") {
        return print!("{} {}", check(copies.parse().unwrap()).as_secs_f64(), peak_megabytes());
    }
    random::header().write_if_changed(header(0)).unwrap();
    println!(
        "| Check | Types | The header alone | First check | Later checks | Peak memory |\n|---|---|---|---|---|---|"
    );
    for (name, copies) in [("same", 0), ("exact", 1), ("exact", 10)] {
        if copies > 0 {
            fs::write(header(copies), random::copies(copies).0).unwrap();
        }
        // Interleaved, so that a busy spell slows all alike.
        let round = |_| [compile(copies), first_check(copies).0, check(copies)];
        let rounds: Vec<[Duration; 3]> = (0..if copies > 1 { ROUNDS / 5 } else { ROUNDS }).map(round).collect();
        let fastest = |index: usize| rounds.iter().map(|round| round[index]).min().unwrap();
        let [first, later] = [1, 2].map(|index| fastest(index).div_duration_f64(fastest(0)));
        let (types, megabytes) = (random::CASES.len() * copies.max(1), first_check(copies).1);
        println!("| `{name}` | {types} | {:.0?} | {first:.2} | {later:.2} | {megabytes} MB |", fastest(0));
    }
}
