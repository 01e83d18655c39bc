//! Tests that drive other tools.

mod codegen;
mod compilers;
mod dialects;
mod hygiene;
mod imports;
mod kernel;
mod mirror;
mod mutations;
#[cfg(feature = "neighbours")]
mod neighbours;

const SCRATCH: &str = env!("CARGO_TARGET_TMPDIR");

fn scratch_file(name: &str, text: &str) -> std::path::PathBuf {
    let path = std::path::Path::new(SCRATCH).join(name);
    std::fs::write(&path, text).unwrap();
    path
}
