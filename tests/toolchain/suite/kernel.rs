//! Mirrors of the kernel's headers: a seeded sample, or with `ALL_HEADERS=1` every one.

use std::fs;

use alignas::c::{ErrorKind, Mirror};
use alignas_toolchain::{Project, linux, run};

use crate::SCRATCH;

/// Between them they have every hard construct.
const ALWAYS: [&str; 6] = ["bpf", "cciss_defs", "perf_event", "target_core_user", "videodev2", "virtio_ring"];
const SAMPLED: usize = 30;

#[test]
fn every_record_is_mirrored_and_agrees() {
    let mut headers = linux::headers();
    if std::env::var_os("ALL_HEADERS").is_none() {
        fastrand::Rng::with_seed(11).shuffle(&mut headers);
        headers.sort_by_key(|header| !ALWAYS.iter().any(|name| *header == format!("linux/{name}.h")));
        headers.truncate(ALWAYS.len() + SAMPLED);
    }
    let project = Project::new(SCRATCH, "kernel", "2024", "alignas", "");
    let (mut source, mut counts) = (String::from(include_str!("../fixtures/linux.rs")), [0; 3]);
    for (number, header) in headers.iter().enumerate() {
        let Some(records) = linux::records(header) else { continue };
        let text = match Mirror::new().compiler("gcc").include(header).render() {
            Err(error) if error.kind() == ErrorKind::NothingToCheck && records.is_empty() => String::new(),
            result => result.unwrap_or_else(|error| panic!("{header}: {error}")),
        };
        let pair = |c: &String| {
            let name = c.rsplit(' ').next().unwrap();
            let is_renamed = text.contains(&format!("#[c_layout(name = \"{name}\")]\n    #[repr"));
            format!("r#{name}{} {c:?} ", if is_renamed { "_" } else { "" })
        };
        let pairs: String = records.iter().map(pair).collect();
        fs::write(project.root.join(format!("h{number}.rs")), text).unwrap();
        source += &match records.len() {
            0 => format!("mod h{number};\n"),
            _ => format!("header!(h{number} {header:?} \"h{number}.rs\": {pairs});\n"),
        };
        counts = [counts[0] + 1, counts[1] + usize::from(!records.is_empty()), counts[2] + records.len()];
    }
    project.write(&format!("#![cfg(test)]\n#![deny(warnings)]\n{source}"));
    let output =
        run(project.cargo(&["test", "--lib", "--features", "alignas/c-header"]).env("CARGO_PROFILE_TEST_DEBUG", "0"));
    assert!(counts[2] > 300 && output.contains(&format!(" {} passed", counts[1])), "{output}");
    println!("{} headers compile alone, and {} of them define {} records", counts[0], counts[1], counts[2]);
}
