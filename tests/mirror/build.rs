//! Mirrors the random types with the host's compiler, if that serves the target.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use alignas::c::Mirror;
use alignas_generator::{c_types, generate, rust_cases};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=bit_fields.c");
    println!("cargo::rerun-if-changed=samples");
    let (out, types) = (PathBuf::from(env::var("OUT_DIR")?), generate());
    fs::write(out.join("random.h"), c_types(&types))?;
    fs::write(out.join("cases.rs"), rust_cases(&types, true))?;
    let mut mirror = Mirror::new().include(out.join("random.h"));
    // The header's vector is a struct on the others, which therefore have to be read.
    mirror = match env::var("CARGO_CFG_TARGET_ARCH")?.as_str() {
        "aarch64" | "x86" | "x86_64" => mirror.compiler("gcc"),
        _ => mirror.target(env::var("TARGET")?),
    };
    mirror.write_if_changed(out.join("random.rs"))?;
    cc::Build::new().file("bit_fields.c").flag("-w").flag("-Wno-psabi").compile("bit_fields");
    Ok(())
}
