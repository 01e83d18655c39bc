//! Runs tools, and builds small crates that depend on `alignas`.

pub mod linux;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// The clang that `.ci/install` installs.
pub const CLANG: &str = "clang-19";

/// The root of the checkout.
pub fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap()
}

/// The command's standard output. Panics, with all that it printed, unless it succeeds.
#[track_caller]
pub fn run(command: &mut Command) -> String {
    let program = command.get_program().to_owned();
    let output = command.output().unwrap_or_else(|error| {
        panic!("cannot run {program:?} ({error}): install it, or run `.ci/install`, which does so on Debian")
    });
    let stdout = String::from_utf8_lossy(&output.stdout).into_owned();
    assert!(output.status.success(), "{command:?} failed:\n{stdout}{}", String::from_utf8_lossy(&output.stderr));
    stdout
}

/// An `assert_layout!` item, from a size, an alignment and the members' offsets.
pub fn layout_assertion(ty: &str, members: impl IntoIterator<Item = String>, layout: &[usize]) -> String {
    let offsets: Vec<String> =
        members.into_iter().zip(&layout[2..]).map(|(member, offset)| format!("{member}: {offset}")).collect();
    let (size, align, offsets) = (layout[0], layout[1], offsets.join(", "));
    format!("alignas::assert_layout!({ty}, size: {size}, align: {align}, offsets: {{ {offsets} }});\n")
}

/// A library crate outside the workspace.
pub struct Project {
    /// Where its manifest is.
    pub root: PathBuf,
    /// Shared between projects, so that the dependencies are built once.
    pub target_dir: PathBuf,
}

impl Project {
    /// Creates it under `scratch`, with `alignas` as a dependency named `alias`.
    pub fn new(scratch: &str, name: &str, edition: &str, alias: &str, source: &str) -> Self {
        let project = Self { root: Path::new(scratch).join(name), target_dir: Path::new(scratch).join("target") };
        let manifest = format!(
            "[package]\nname = {name:?}\nedition = {edition:?}\n[lib]\npath = \"lib.rs\"\n[workspace]\n\
             [dependencies]\n{alias} = {{ package = \"alignas\", path = {:?}, default-features = false }}\n",
            workspace().join("alignas"),
        );
        fs::create_dir_all(&project.root).unwrap();
        fs::write(project.root.join("Cargo.toml"), manifest).unwrap();
        fs::copy(workspace().join("Cargo.lock"), project.root.join("Cargo.lock")).unwrap();
        project.write(source);
        project
    }

    /// Adds a line to its `[dependencies]`.
    pub fn depend_on(&self, line: &str) {
        let manifest = self.root.join("Cargo.toml");
        fs::write(&manifest, fs::read_to_string(&manifest).unwrap() + line + "\n").unwrap();
    }

    /// Replaces its source.
    pub fn write(&self, source: &str) {
        fs::write(self.root.join("lib.rs"), source).unwrap();
    }

    /// A cargo command in it.
    pub fn cargo(&self, args: &[&str]) -> Command {
        let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo
            .args(["--quiet", "--offline"])
            .args(args)
            .current_dir(&self.root)
            .env("CARGO_TARGET_DIR", &self.target_dir);
        cargo
    }
}
