//! Mirrors of the C library's headers: a seeded sample, or with `ALL_HEADERS=1` every one.

use std::process::Command;

use alignas::c::ErrorKind;
use alignas_toolchain::run;

use crate::batch::Batch;
use crate::dialect::{Dialect, Failure, GCC_C, try_render};
use crate::faults::Faults;

/// Each with a part of its mirror, so that an empty one does not pass. `stdatomic.h` comes with the compiler.
const ALWAYS: [(&str, &str); 6] = [
    ("pthread.h", "pub struct _pthread_cleanup_buffer"),
    ("stdio.h", "pub type fpos_t"),
    ("signal.h", "pub type sighandler_t"),
    ("sys/socket.h", "pub struct mmsghdr"),
    ("stdatomic.h", "atomic_flag"),
    ("link.h", "pub struct link_map"),
];
const SAMPLED: usize = 24;
const GNU: Dialect = GCC_C.with("gnu", &["-D_GNU_SOURCE"]);

fn public_headers() -> Vec<String> {
    let mut headers = Vec::new();
    for path in run(Command::new("dpkg").args(["-L", "libc6-dev"])).lines() {
        let Some(mut name) = path.strip_prefix("/usr/include/") else { continue };
        if let Some((folder, rest)) = name.split_once('/') {
            if folder.contains("-linux-") {
                name = rest;
            }
        }
        if name.ends_with(".h") && !name.starts_with("bits/") && !name.starts_with("finclude/") {
            headers.push(name.to_owned());
        }
    }
    headers.sort();
    assert!(headers.len() > 150, "too few headers: install libc6-dev");
    headers
}

fn compiles_alone(header: &str) -> bool {
    let output = GNU.command().args(["-fsyntax-only", "-include", header, "/dev/null"]).output();
    output.expect("cannot run gcc: install it").status.success()
}

#[test]
fn every_header_is_mirrored_and_compiles() {
    let mut others = public_headers();
    others.retain(|header| !ALWAYS.iter().any(|(always, _)| always == header));
    if std::env::var_os("ALL_HEADERS").is_none() {
        fastrand::Rng::with_seed(crate::seed()).shuffle(&mut others);
        others.truncate(SAMPLED);
    }
    others.retain(|header| compiles_alone(header));
    assert!(others.len() > SAMPLED / 2, "only these compile alone: {others:?}");

    let mut cases: Vec<(&str, &str)> = ALWAYS.to_vec();
    for header in &others {
        cases.push((header, ""));
    }
    let (mut batch, mut faults) = (Batch::new("c_library"), Faults::default());
    for &(header, part) in &cases {
        match try_render(&GNU.mirror(header)) {
            Ok(text) if text.contains(part) => batch.add(header, text),
            Ok(_) => faults.add("a type is left out", header, part),
            Err(Failure::Error(error)) if error.kind() == ErrorKind::NothingToCheck && part.is_empty() => {}
            Err(Failure::Error(error)) => faults.add("refused", header, &error.to_string()),
            Err(Failure::Panic(message)) => faults.add("the mirror panics", header, &message),
        }
    }
    println!("{} of {} headers gave a mirror", batch.modules.len(), cases.len());
    batch.compile_all(&mut faults);
    faults.assert_none();
}
