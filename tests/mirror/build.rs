//! Mirrors the random types with the host's compiler, whatever the target.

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
    Mirror::new().compiler("gcc").include(out.join("random.h")).write_if_changed(out.join("random.rs"))?;
    cc::Build::new().file("bit_fields.c").flag("-w").flag("-Wno-psabi").compile("bit_fields");
    Ok(())
}
