//! Records the host and the target, which the `cc` crate cannot learn outside a build script.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    for name in ["HOST", "TARGET"] {
        println!("cargo::rustc-env=ALIGNAS_{name}={}", std::env::var(name).expect("cargo sets it"));
    }
}
