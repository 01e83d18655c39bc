//! `c::Check` on a thousand types and more, relative to compiling their header alone.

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
    random::header().write_if_changed(&header).unwrap();
    let compiler = std::env::var_os("CC").unwrap_or("cc".into());
    let compile = || _ = run(Command::new(&compiler).args(["-fsyntax-only", "-x", "c"]).arg(&header));
    let check = || random::check().include(&header).run().unwrap();

    // Interleaved, so that a busy spell slows both alike.
    let (alone, checked): (Vec<Duration>, Vec<Duration>) = (0..ROUNDS).map(|_| (time(compile), time(check))).unzip();
    let [alone, checked] = [alone, checked].map(|times| times.into_iter().min().unwrap());
    let (count, ratio) = (random::CASES.len(), checked.div_duration_f64(alone));
    println!("{count} types: the header alone {alone:.0?}, the check {checked:.0?}, ratio {ratio:.2}");
}
