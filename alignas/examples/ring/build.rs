//! Compiles the C side.

fn main() {
    println!("cargo::rerun-if-changed=ring.c");
    println!("cargo::rerun-if-changed=ring.h");
    cc::Build::new().std("c11").file("ring.c").compile("ring");
}
