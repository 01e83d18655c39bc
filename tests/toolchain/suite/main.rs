//! Tests that drive other tools.

mod codegen;
mod hygiene;

const SCRATCH: &str = env!("CARGO_TARGET_TMPDIR");
