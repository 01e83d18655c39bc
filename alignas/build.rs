//! Records what the link to C cannot learn outside a build script: the host, the target, and how rustc calls on ARM.

use std::env;
use std::process::Command;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    for name in ["HOST", "TARGET"] {
        println!("cargo::rustc-env=ALIGNAS_{name}={}", env::var(name).expect("cargo sets it"));
    }
    println!("cargo::rustc-check-cfg=cfg(arm_counts_repr_align)");
    // rust-lang/rust#161070 made it follow C.
    if env::var_os("CARGO_FEATURE_C_HEADER").is_some() && rustc_minor_version().is_some_and(|minor| minor < 100) {
        println!("cargo::rustc-cfg=arm_counts_repr_align");
    }
}

fn rustc_minor_version() -> Option<u32> {
    let output = Command::new(env::var_os("RUSTC")?).arg("--version").output().ok()?;
    String::from_utf8(output.stdout).ok()?.split('.').nth(1)?.parse().ok()
}
