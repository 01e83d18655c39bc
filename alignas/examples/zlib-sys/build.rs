use std::{env, error::Error, path::Path};

fn main() -> Result<(), Box<dyn Error>> {
    let mirror = alignas::c::Mirror::new().include("wrapper.h").constants("Z_*").constants("ZLIB_VERSION");
    let written = mirror.derive("Default").write_to_out_dir("types.rs")?.names().join("|");

    let functions = bindgen::builder().header("wrapper.h").allowlist_file(".*/(zlib|zconf).h").use_core();
    let functions = functions.blocklist_type(&written).blocklist_var(&written).generate()?;
    functions.write_to_file(Path::new(&env::var("OUT_DIR")?).join("functions.rs"))?;
    println!("cargo::rustc-link-lib=z");
    Ok(())
}
