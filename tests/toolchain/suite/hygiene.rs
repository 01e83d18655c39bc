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
