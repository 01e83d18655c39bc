//! `write_to_out_dir`, under cargo.

use std::fs;

use alignas_toolchain::{Project, run, workspace};

use crate::scratch::SCRATCH;

const SCRIPT: &str = r#"fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let made = std::path::Path::new(&std::env::var("OUT_DIR").unwrap()).join("made.h");
    std::fs::write(&made, "struct made { int a; };").unwrap();
    alignas::c::Mirror::new().include("ring.h").include(made).write_to_out_dir("ring.rs").unwrap();
    std::fs::write("runs", std::fs::read_to_string("runs").unwrap() + "+").unwrap();
}"#;

#[test]
fn the_script_runs_again_just_when_something_that_was_read_changes() {
    let project =
        Project::new(SCRATCH, "rebuilt", "2024", "alignas", "include!(concat!(env!(\"OUT_DIR\"), \"/ring.rs\"));");
    project.depend_on(&format!(
        "[build-dependencies]\nalignas = {{ path = {:?}, features = [\"c-header\"] }}",
        workspace().join("alignas")
    ));
    let write = |name: &str, text: &str| fs::write(project.root.join(name), text).unwrap();
    fs::create_dir_all(project.root.join("src")).unwrap();
    write("src/main.rs", "fn main() { print!(\"{}\", size_of::<rebuilt::ring>()); }");
    write("build.rs", SCRIPT);
    write("ring.h", "#include \"len.h\"\n#ifndef MORE\n#define MORE 0\n#endif\nstruct ring { char a[LEN + MORE]; };");
    write("len.h", "#define LEN 3");
    write("runs", "");
    let build = |flags: &str| {
        (
            run(project.cargo(&["run"]).env("CFLAGS", flags)),
            fs::read_to_string(project.root.join("runs")).unwrap().len(),
        )
    };
    assert_eq!([build(""), build("")], [("3".into(), 1), ("3".into(), 1)]);
    write("len.h", "#define LEN 5");
    assert_eq!([build(""), build("-DMORE=2")], [("5".into(), 2), ("7".into(), 3)]);
}

#[test]
fn the_manual_quotes_the_example() {
    let read = |path: &str| fs::read_to_string(workspace().join(path)).unwrap();
    assert!(read("docs/mirroring.md").contains(&read("alignas/examples/zlib-sys/build.rs")));
}
