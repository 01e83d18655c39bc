//! Files that stay after a run, so that a failure can be looked at.

use std::fs;
use std::path::{Path, PathBuf};

pub(crate) const SCRATCH: &str = env!("CARGO_TARGET_TMPDIR");

/// Tests run in parallel, so each needs names of its own.
pub(crate) fn path(name: &str) -> PathBuf {
    let path = Path::new(SCRATCH).join("headers").join(name);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    path
}

pub(crate) fn file(name: &str, text: &str) -> PathBuf {
    let path = path(name);
    fs::write(&path, text).unwrap();
    path
}
