//! `c::Check` on a thousand types and more, relative to compiling their header alone.

use std::env;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use alignas_tests::random;
use alignas_toolchain::run;

const ROUNDS: usize = 30;

fn time(work: impl FnOnce()) -> Duration {
    let start = Instant::now();
    work();
    start.elapsed()
}

fn main() {
    let header = Path::new(env!("CARGO_TARGET_TMPDIR")).join("random.h");
    let check = || time(|| random::check().include(&header).run().unwrap());
    if env::args().any(|argument| argument == "--once") {
        return print!("{}", check().as_secs_f64());
    }
    random::header().write_if_changed(&header).unwrap();
    let compiler = env::var_os("CC").unwrap_or("cc".into());
    let alone = || time(|| _ = run(Command::new(&compiler).args(["-fsyntax-only", "-x", "c"]).arg(&header)));
    let first =
        || Duration::from_secs_f64(run(Command::new(env::current_exe().unwrap()).arg("--once")).parse().unwrap());

    // Interleaved, so that a busy spell slows all alike.
    let rounds: Vec<[Duration; 3]> = (0..ROUNDS).map(|_| [alone(), first(), check()]).collect();
    let fastest = |index: usize| rounds.iter().map(|round| round[index]).min().unwrap();
    println!("{} types", random::CASES.len());
    for (index, what) in ["the header alone", "a process's first check", "a later check"].iter().enumerate() {
        println!("{what}: {:.0?}, ratio {:.2}", fastest(index), fastest(index).div_duration_f64(fastest(0)));
    }
}
