//! Generated code in hostile surroundings, and in rustdoc.

use std::fs;

use alignas_toolchain::{Project, run};

use crate::SCRATCH;

const STRICT: &str = include_str!("../fixtures/strict.rs");

#[test]
fn no_warnings_in_any_edition() {
    for edition in ["2018", "2021", "2024"] {
        let project = Project::new(SCRATCH, &format!("strict{edition}"), edition, "renamed", STRICT);
        run(&mut project.cargo(&["clippy", "--", "-Dwarnings"]));
    }
}

#[test]
fn rustdoc_shows_only_what_the_user_wrote() {
    let project = Project::new(SCRATCH, "documented", "2024", "renamed", STRICT);
    run(project.cargo(&["doc", "--no-deps"]).env("RUSTDOCFLAGS", "-Dwarnings"));
    let read = |page: &str| fs::read_to_string(project.target_dir.join("doc/documented").join(page)).unwrap();
    assert!(
        ["structfield.tail", "Where to write.", "A ring."].iter().all(|text| read("struct.Ring.html").contains(text))
    );
    for page in ["all.html", "struct.Ring.html", "struct.Generic.html", "struct.Tuple.html", "union.Bits.html"] {
        for hidden in ["__alignas", "__use_init", "__private", "AlignOf", "structfield.1"] {
            assert!(!read(page).contains(hidden), "{page} shows `{hidden}`");
        }
    }
}

/// In this workspace another dependency turns on `syn`'s `full` feature, which would hide a failure.
#[test]
fn derives_with_a_minimal_parser_can_read_the_markers() {
    let source = "const LINE: usize = 8;
        #[alignas::alignas] #[derive(serde::Serialize)] pub struct S { #[alignas(LINE, u32)] pub a: u64 }";
    let project = Project::new(SCRATCH, "minimal", "2024", "alignas", source);
    let manifest = project.root.join("Cargo.toml");
    let serde = "serde = { version = \"1\", features = [\"derive\"] }\n";
    fs::write(&manifest, fs::read_to_string(&manifest).unwrap() + serde).unwrap();
    run(&mut project.cargo(&["check"]));
}
