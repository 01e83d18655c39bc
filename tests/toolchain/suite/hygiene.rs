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

/// rustc allows 128 constants within each other, and the outer type comes first, so that none is known yet.
#[test]
fn a_level_of_nesting_costs_two_constants() {
    let mut source = String::from("pub type S0 = u8; pub type E0 = u8;");
    for (outer, inner) in (0..60).rev().map(|inner| (inner + 1, inner)) {
        source += &format!("#[derive(alignas::CLayout)] #[repr(C)] pub struct S{outer}(pub S{inner});");
        source += &format!("#[derive(alignas::CLayout)] #[repr(C)] pub enum E{outer} {{ A(E{inner}), B }}");
    }
    source += "alignas::assert_layout!(S60, size: (2 - 1), align: { 1 }, offsets: { 0: 0 });";
    run(&mut Project::new(SCRATCH, "nested", "2024", "alignas", &format!("#![deny(warnings)] {source}"))
        .cargo(&["check"]));
}

/// In this workspace another dependency turns on `syn`'s `full` feature, which would hide a failure.
#[test]
fn derives_with_a_minimal_parser_can_read_the_markers() {
    let source = "const LINE: usize = 8;
        #[alignas::alignas] #[derive(serde::Serialize)] pub struct S { #[alignas(LINE, u32)] pub a: u64 }";
    let project = Project::new(SCRATCH, "minimal", "2024", "alignas", source);
    project.depend_on("serde = { version = \"1\", features = [\"derive\"] }");
    run(&mut project.cargo(&["check"]));
}

/// In this workspace the `zerocopy` feature is on, and its guard would refuse the program.
#[test]
fn a_hidden_derive_tells_the_truth_without_any_feature() {
    let source = "use zerocopy::KnownLayout as Known;
        #[alignas::alignas(hide_markers_from = [Known])] #[derive(Known)] #[repr(C)]
        pub struct S { pub a: u8, #[alignas(64)] pub b: u8 }
        const _: () = assert!(size_of::<zerocopy::MaybeUninit<S>>() == 128);";
    let project = Project::new(SCRATCH, "featureless", "2024", "alignas", source);
    project.depend_on("zerocopy = { version = \"0.8\", features = [\"derive\"] }");
    run(&mut project.cargo(&["check"]));
}
