//! `c::Mirror` beside bindgen: the time to write a library's types, and to check them. An argument picks the libraries
//! whose names contain it. With `ALL_HEADERS=1` it counts the kernel's headers that bindgen gets instead.

#[path = "../cost.rs"]
mod cost;
mod kernel;
mod libraries;

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use alignas::c::Mirror;
use alignas_toolchain::Project;
use bindgen::CodegenConfig;

use self::cost::{Cost, check, measure, median};
use self::libraries::{Library, PACKAGES};

const ROUNDS: usize = 5;

/// Only types, and without rustfmt.
fn bindgen() -> bindgen::Builder {
    bindgen::builder()
        .formatter(bindgen::Formatter::None)
        .with_codegen_config(CodegenConfig::TYPES)
        .clang_arg("-w")
        .use_core()
}

/// `job` is the tool's name, and ends in `+` for constants too.
fn write(library: &Library, job: &str, wrapper: &Path) -> String {
    let prefixes = if job.ends_with('+') { &library.prefixes[..] } else { &[] };
    if job.starts_with("mirror") {
        let mirror = library.flags.iter().fold(Mirror::new().include(wrapper), Mirror::flag);
        let mirror = prefixes.iter().map(|prefix| format!("{prefix}*")).fold(mirror, Mirror::constants);
        let text = library.places.iter().fold(mirror, Mirror::all_in).render();
        return text.unwrap_or_else(|error| panic!("{error}\nthis needs Debian's {PACKAGES}"));
    }
    let mut builder = bindgen().header(wrapper.to_str().unwrap()).clang_args(&library.flags);
    for place in &library.places {
        builder = builder.allowlist_file(format!("{place}(/.*)?"));
    }
    if !prefixes.is_empty() {
        builder = builder.with_codegen_config(CodegenConfig::TYPES | CodegenConfig::VARS);
    }
    builder.generate().unwrap().to_string()
}

/// The median of our times, of the ratios to theirs, and both peaks. They take turns, since a machine's speed drifts.
fn compare(rounds: usize, mut ours: impl FnMut() -> Cost, mut theirs: impl FnMut() -> Cost) -> String {
    let costs: Vec<(Cost, Cost)> = (0..rounds).map(|_| (ours(), theirs())).collect();
    let (seconds, ratio) =
        (median(costs.iter().map(|(a, _)| a.seconds)), median(costs.iter().map(|(a, b)| a.seconds / b.seconds)));
    format!("{ratio:.2} ({seconds:.2} s, {:.0} and {:.0} MB)", costs[0].0.megabytes, costs[0].1.megabytes)
}

fn main() {
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let (libraries, wrapper) = (libraries::all(scratch), scratch.join("wrapper.h"));
    let output = |job: &str| scratch.join(format!("{job}.rs"));
    // Each is a process of its own, as a build script is.
    if let (Ok(job), Ok(index)) = (env::var("JOB"), env::var("LIBRARY")) {
        return fs::write(output(&job), write(&libraries[index.parse::<usize>().unwrap()], &job, &wrapper)).unwrap();
    } else if env::var_os("ALL_HEADERS").is_some() {
        return kernel::count(scratch);
    }
    libraries::write_random_headers(scratch);
    let project = Project::new(&format!("{}/mirror", scratch.display()), "bench", "2021", "alignas", "");
    check(&project, "");

    let filter = env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    println!("| Library | Records | Writing | With constants | `cargo check` |\n|---|---|---|---|---|");
    for (index, library) in libraries.iter().enumerate().filter(|(_, library)| library.name.contains(&filter)) {
        fs::write(&wrapper, &library.wrapper).unwrap();
        let run = |job: &str| {
            measure(Command::new(env::current_exe().unwrap()).env("JOB", job).env("LIBRARY", index.to_string()))
        };
        let types = compare(ROUNDS, || run("mirror"), || run("bindgen"));
        let constants = if library.prefixes.is_empty() {
            String::new()
        } else {
            compare(ROUNDS, || run("mirror+"), || run("bindgen+"))
        };
        let [ours, theirs] = ["mirror", "bindgen"]
            .map(|job| format!("#![allow(warnings)]\n{}", fs::read_to_string(output(job)).unwrap()));
        project.write(&theirs);
        let checks = match project.cargo(&["check"]).output().unwrap().status.success() {
            true => compare(3, || check(&project, &ours), || check(&project, &theirs)),
            false => format!("{:.2} s; bindgen's does not compile", check(&project, &ours).seconds),
        };
        let records = ours.matches("assert_layout!(").count();
        println!("| {} | {records} | {types} | {constants} | {checks} |", library.name);
    }
}
