//! Each file in a folder here makes one mistake, and its `.stderr` is what the user then reads.
//!
//! rustc's wording changes between releases; `TRYBUILD=overwrite cargo test -p alignas-ui` follows it.

use std::fs;

#[test]
fn errors_read_as_recorded() {
    trybuild::TestCases::new().compile_fail("*/*.rs");
}

#[test]
fn one_mistake_gives_one_error() {
    let folders = fs::read_dir(env!("CARGO_MANIFEST_DIR")).unwrap().map(|entry| entry.unwrap().path());
    let files = folders.filter(|path| path.is_dir()).flat_map(|folder| fs::read_dir(folder).unwrap());
    let snapshots: Vec<_> = files
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|extension| extension == "stderr"))
        .collect();
    assert!(!snapshots.is_empty());
    for path in snapshots {
        let text = fs::read_to_string(&path).unwrap();
        let count = |level: &str| text.lines().filter(|line| line.starts_with(level)).count();
        assert_eq!((count("error"), count("warning")), (1, 0), "errors and warnings in {}", path.display());
    }
}
