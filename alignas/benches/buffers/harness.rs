//! Times the contenders of one row in turns, so that a busy spell slows all alike.

use std::time::{Duration, Instant};

const ROUNDS: usize = 25;
const SAMPLE: Duration = Duration::from_micros(150);

/// Runs an operation this many times.
pub(crate) type Runner = Box<dyn FnMut(usize)>;

pub(crate) const COLUMNS: [&str; 6] = ["Vec", "AlignedVec", "AlignedBytes", "aligned-vec", "rkyv", "at 4096"];

/// Prints `Vec`'s time and the others' ratios to it. A column has one runner for each copy of the code, and the fastest
/// counts, since where a loop lies in memory changes its speed.
pub(crate) fn row(name: &str, element: &str, mut runners: Vec<(&str, Runner)>) {
    let time = |runner: &mut Runner, count: usize| {
        let start = Instant::now();
        runner(count);
        start.elapsed()
    };
    let counts: Vec<usize> = runners
        .iter_mut()
        .map(|(_, runner)| {
            (0..).map(|step| 1 << step).find(|&count| time(runner, count).min(time(runner, count)) >= SAMPLE).unwrap()
        })
        .collect();
    let mut fastest = [f64::INFINITY; COLUMNS.len()];
    let start = Instant::now();
    for _ in (0..ROUNDS).take_while(|&round| round < 3 || start.elapsed().as_secs() < 2) {
        for ((column, runner), &count) in runners.iter_mut().zip(&counts) {
            let least = &mut fastest[COLUMNS.iter().position(|known| known == column).unwrap()];
            *least = least.min(time(runner, count).as_secs_f64() / count as f64);
        }
    }
    let ratio = |time: &f64| if time.is_finite() { format!(" {:.2} |", time / fastest[0]) } else { " |".into() };
    println!(
        "| {name} | {element} | {:.0} ns |{}",
        fastest[0] * 1e9,
        fastest[1..].iter().map(ratio).collect::<String>()
    );
}
