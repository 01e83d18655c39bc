//! Generates the random types, and compiles the C side of every test for the target.

use std::path::PathBuf;
use std::{env, fs, io};

use alignas_generator::{c_calls, c_layout_table, c_types, generate, rust_cases, rust_samples, rust_types};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=c");
    for name in ["HOST", "TARGET"] {
        println!("cargo::rustc-env={name}={}", env::var(name).expect("cargo sets it"));
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let types = generate();
    let c = [c_types(&types), c_layout_table(&types), c_calls(&types)];
    fs::write(out.join("random.c"), c.concat())?;
    fs::write(out.join("types.h"), c_types(&types))?;
    fs::write(out.join("calls.c"), c_calls(&types))?;
    fs::write(out.join("types.rs"), rust_types(&types, true))?;
    fs::write(out.join("cases.rs"), rust_cases(&types, false))?;
    fs::write(out.join("samples.rs"), rust_samples(&types))?;

    let mut build = cc::Build::new();
    build.std("gnu11").include("c").flag_if_supported("-w").flag_if_supported("-Wno-psabi").file(out.join("random.c"));
    build.files(["c/calls.c", "c/memory.c", "c/real_layouts.c"]).compile("tests");
    Ok(())
}
