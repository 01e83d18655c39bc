//! Tells the table of primitive alignments which compiler it describes.

use std::{env, process::Command};

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(aix_f64_is_8)");
    if rustc_minor_version().is_some_and(|minor| minor < 94) {
        println!("cargo::rustc-cfg=aix_f64_is_8");
    }
}

fn rustc_minor_version() -> Option<u32> {
    let output = Command::new(env::var_os("RUSTC")?).arg("--version").output().ok()?;
    let version = String::from_utf8(output.stdout).ok()?;
    version.split('.').nth(1)?.parse().ok()
}
