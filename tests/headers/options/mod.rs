//! What a mirror can be asked for besides types by name.

mod build_script;
mod comments;
mod constants;
mod defaults;
mod derives;
mod externals;
mod runs;
mod selection;

use std::fs;

use alignas::c::{Error, ErrorKind, Mirror};
use alignas_toolchain::{Project, run, workspace};

use crate::dialect::GCC_C;
use crate::scratch::SCRATCH;

/// A mirror of a header with this text, which is named after the test.
fn mirror(text: &str) -> Mirror {
    GCC_C.mirror(GCC_C.header(&test_name(), text))
}

fn test_name() -> String {
    std::thread::current().name().unwrap().replace("::", "_")
}

/// A crate in which the mirror is the module `c`, and may have no `unsafe` and no warning.
fn project(mirror: &Mirror, source: &str) -> Project {
    let text = mirror.render().unwrap();
    let source = format!("#![deny(warnings)]\n#[forbid(unsafe_code)]\npub mod c {{ {text} }}\n{source}");
    let project = Project::new(SCRATCH, &test_name(), "2024", "alignas", &source);
    let manifest = project.root.join("Cargo.toml");
    let with_features = fs::read_to_string(&manifest)
        .unwrap()
        .replace("false }", "false, features = [\"bytemuck\", \"serde\", \"zerocopy\"] }");
    fs::write(manifest, with_features).unwrap();
    for name in ["bytemuck", "serde", "zerocopy"] {
        project.depend_on(&format!("{name} = {{ version = \"*\", features = [\"derive\"] }}"));
    }
    project.depend_on("libc = \"0.2\"\nserde_json = \"1\"");
    project
}

/// Runs the statements beside the mirror, with its names in scope, and returns what they print.
#[track_caller]
fn assert_runs(mirror: &Mirror, items: &str, statements: &str) -> String {
    let project = project(
        mirror,
        &format!("{items}\n#[test] fn it_runs() {{ #[allow(unused_imports)] use c::*; {statements} }}"),
    );
    let output = run(&mut project.cargo(&["test", "--lib", "--", "--nocapture"]));
    assert!(output.contains("1 passed"), "{output}");
    output
}

#[track_caller]
fn assert_fails<T: std::fmt::Debug>(result: Result<T, Error>, kind: ErrorKind, words: &str) {
    let error = result.unwrap_err();
    assert!(error.kind() == kind && error.to_string().contains(words), "{:?}: {error}", error.kind());
}

/// The text of the headers in `tests/mirror/samples`.
fn samples() -> String {
    ["ring.h", "unusual.h"]
        .map(|name| fs::read_to_string(workspace().join("tests/mirror/samples").join(name)).unwrap())
        .concat()
}
