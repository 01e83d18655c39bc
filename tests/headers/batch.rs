//! Compiles many mirrors as the modules of one program.

use std::fs;
use std::path::{Path, PathBuf};

use alignas_toolchain::Project;

use crate::faults::Faults;
use crate::scratch::SCRATCH;

pub(crate) struct Module {
    pub(crate) name: String,
    /// What a report calls it.
    pub(crate) origin: String,
    pub(crate) source: String,
}

pub(crate) struct Batch {
    name: String,
    project: Project,
    pub(crate) modules: Vec<Module>,
}

impl Batch {
    pub(crate) fn new(name: &str) -> Self {
        let name = format!("headers_{name}");
        let project = Project::new(SCRATCH, &name, "2024", "alignas", "");
        fs::create_dir_all(project.root.join("src")).unwrap();
        Self { name, project, modules: Vec::new() }
    }

    pub(crate) fn add(&mut self, origin: &str, source: String) {
        self.modules.push(Module { name: format!("m{}", self.modules.len()), origin: origin.into(), source });
    }

    /// Reports and drops the modules that do not compile, and returns the program that the others make.
    pub(crate) fn build(
        &mut self,
        root_source: impl Fn(&[Module]) -> String,
        object: Option<&Path>,
        faults: &mut Faults,
    ) -> PathBuf {
        let folder = self.project.root.join("src");
        for module in &self.modules {
            fs::write(folder.join(format!("{}.rs", module.name)), &module.source).unwrap();
        }
        // One kind of error can hide another, so this may take several rounds.
        loop {
            let mut source = root_source(&self.modules);
            for module in &self.modules {
                source += &format!("mod {};\n", module.name);
            }
            fs::write(folder.join("main.rs"), source).unwrap();
            let Err(errors) = self.compile(object) else {
                return self.project.target_dir.join("debug").join(&self.name);
            };
            let count = self.modules.len();
            self.modules.retain(|module| {
                let file = format!("src/{}.rs:", module.name);
                let error = errors.lines().find(|line| line.starts_with(&file) && line.contains(": error"));
                if let Some(error) = error {
                    let detail = format!("{}/{error}", self.project.root.display());
                    faults.add(
                        "the mirror, or a use that the manual promises, does not compile",
                        &module.origin,
                        &detail,
                    );
                }
                error.is_none()
            });
            assert!(self.modules.len() < count, "{} does not build:\n{errors}", self.project.root.display());
        }
    }

    /// For mirrors that only have to compile.
    pub(crate) fn compile_all(&mut self, faults: &mut Faults) {
        self.build(|_| "fn main() {}\n".into(), None, faults);
    }

    fn compile(&self, object: Option<&Path>) -> Result<(), String> {
        let mut cargo = self.project.cargo(&["rustc", "--bin", &self.name, "--message-format=short", "--"]);
        cargo.args(["-Cdebuginfo=0", "-Cstrip=debuginfo"]).env("CARGO_INCREMENTAL", "0");
        if let Some(object) = object {
            cargo.arg(format!("-Clink-arg={}", object.display()));
        }
        let output = cargo.output().expect("cannot run cargo: install Rust");
        if output.status.success() { Ok(()) } else { Err(String::from_utf8_lossy(&output.stderr).into_owned()) }
    }
}

#[track_caller]
pub(crate) fn assert_compiles(name: &str, mirrors: &[String]) {
    let (mut batch, mut faults) = (Batch::new(name), Faults::default());
    for mirror in mirrors {
        batch.add(name, mirror.clone());
    }
    batch.compile_all(&mut faults);
    faults.assert_none();
}
