//! Follows the recipe of `examples/zlib-sys`. The libraries come with `.ci/install`.

use std::env;
use std::error::Error;
use std::path::Path;

fn main() -> Result<(), Box<dyn Error>> {
    for (name, library, files, constants) in
        [("sqlite", "sqlite3", ".*/sqlite3.h", "SQLITE_*"), ("libuv", "uv", ".*/uv(/.*)?.h", "UV_*")]
    {
        let header = format!("{name}.h");
        let mirror = alignas::c::Mirror::new().include(&header).constants(constants).derive("Default");
        let written = mirror.write_to_out_dir(format!("{name}_types.rs"))?.names().join("|");

        let functions = bindgen::builder().header(header).allowlist_file(files).use_core();
        let functions = functions.blocklist_type(&written).blocklist_var(&written).generate()?;
        functions.write_to_file(Path::new(&env::var("OUT_DIR")?).join(format!("{name}_functions.rs")))?;
        println!("cargo::rustc-link-lib={library}");
    }
    Ok(())
}
