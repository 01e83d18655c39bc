//! `c::Mirror` beside bindgen: their times, and with `ALL_HEADERS=1` how many of the kernel's headers bindgen gets.

use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, fs};

use alignas::c::Mirror;
use alignas_tests::random;
use alignas_toolchain::linux;

/// Only types, as in a mirror, and without rustfmt.
fn bindgen(header: &str) -> Option<String> {
    let builder = bindgen::builder().header(header).allowlist_file(header).formatter(bindgen::Formatter::None);
    let builder = builder.with_codegen_config(bindgen::CodegenConfig::TYPES).clang_arg("-w");
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| Some(builder.generate().ok()?.to_string()))).ok()?
}

fn time<T>(work: impl FnOnce() -> T) -> Duration {
    let start = Instant::now();
    std::hint::black_box(work());
    start.elapsed()
}

fn main() {
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let random = |copies: usize| {
        let path = scratch.join(format!("mirror-{copies}.h"));
        fs::write(&path, random::copies(copies).0).unwrap();
        (format!("{} random types", copies * random::CASES.len()), path.display().to_string(), 6 / copies + 1)
    };
    println!("| Header | `Mirror` | bindgen | Ratio |\n|---|---|---|---|");
    for (name, header, rounds) in
        [("`<linux/bpf.h>`".into(), "/usr/include/linux/bpf.h".into(), 10), random(1), random(10)]
    {
        let round = |_| [time(|| Mirror::new().include(&header).render().unwrap()), time(|| bindgen(&header).unwrap())];
        let rounds: Vec<[Duration; 2]> = (0..rounds).map(round).collect();
        let [ours, theirs] = [0, 1].map(|index| rounds.iter().map(|round| round[index]).min().unwrap());
        println!(
            "| {name} | {} ms | {} ms | {:.2} |",
            ours.as_millis(),
            theirs.as_millis(),
            ours.div_duration_f64(theirs)
        );
    }

    let (mut lost, mut total) = (Vec::new(), 0);
    for header in linux::headers().iter().filter(|_| env::var_os("ALL_HEADERS").is_some()) {
        let Some(records) = linux::records(header) else { continue };
        // Its output asserts the layouts that clang reports.
        let compiles = |text: String| {
            fs::write(scratch.join("bindings.rs"), text).unwrap();
            let mut rustc = Command::new("rustc");
            rustc.args(["--crate-type=lib", "--emit=metadata", "--edition=2021", "bindings.rs"]).current_dir(scratch);
            rustc.output().unwrap().status.success()
        };
        total += 1;
        lost.extend(
            (!bindgen(&format!("/usr/include/{header}")).is_some_and(compiles))
                .then(|| (header.clone(), records.len())),
        );
    }
    if total > 0 {
        println!(
            "\nOf {total} headers, bindgen's output does not compile for these, with their numbers of records: {lost:?}"
        );
    }
}
