//! Links mirrors with C or C++ code that uses the same headers, and has each side read what the other wrote.

mod in_c;
mod in_rust;
pub(crate) mod subject;

use std::path::Path;
use std::process::Command;

use alignas_toolchain::run;
pub(crate) use in_c::callback_holder;
use subject::Subject;

use crate::batch::Batch;
use crate::dialect::Dialect;
use crate::faults::Faults;
use crate::scratch;

/// The headers of a trial are compiled together, so no two may define one name.
pub(crate) struct Trial<'a> {
    name: String,
    dialect: Dialect,
    batch: Batch,
    c_source: String,
    /// Each with the path of its header.
    subjects: Vec<(String, &'a Subject)>,
}

#[derive(Default)]
pub(crate) struct Outcome {
    pub(crate) judged: usize,
    /// The records whose callback had a function type, and worked.
    pub(crate) called: Vec<String>,
}

impl<'a> Trial<'a> {
    pub(crate) fn new(name: &str, dialect: Dialect) -> Self {
        let name = format!("{name}_{}", dialect.name);
        Self { batch: Batch::new(&name), name, dialect, c_source: in_c::PRELUDE.into(), subjects: Vec::new() }
    }

    /// The header has each subject and its [`callback_holder`].
    pub(crate) fn add(&mut self, header: &Path, mirror: &str, subjects: &[&'a Subject]) {
        let origin = header.display().to_string();
        self.batch.add(&origin, in_rust::module(mirror, subjects));
        self.c_source += &format!("#include \"{origin}\"\n");
        for &subject in subjects {
            self.c_source += &in_c::functions(subject);
            self.subjects.push((origin.clone(), subject));
        }
    }

    pub(crate) fn run(mut self, faults: &mut Faults) -> Outcome {
        let source = scratch::file(&format!("{}.c", self.name), &self.c_source);
        let object = source.with_extension("o");
        run(self.dialect.command().args(["-c", "-fPIC"]).arg(&source).arg("-o").arg(&object));
        let program = self.batch.build(in_rust::root, Some(&object), faults);

        let mut outcome = Outcome::default();
        for (origin, subject) in &self.subjects {
            if !self.batch.modules.iter().any(|module| module.origin == *origin) {
                continue;
            }
            // A process for each record, so that a crash is laid to the right one and spares the others.
            let output = Command::new(&program).arg(&subject.name).output().unwrap();
            let stdout = String::from_utf8_lossy(&output.stdout);
            let stage = stdout.lines().last().unwrap_or("the start");
            let case = format!("{origin}: {}", subject.definition);
            let detail = format!("{stage}: {}", String::from_utf8_lossy(&output.stderr));
            outcome.judged += 1;
            match (output.status.code(), stage) {
                (Some(0), "called") => outcome.called.push(subject.name.clone()),
                (Some(0), "no function type") => {}
                (_, "C alone") => faults.add("the compiler disagrees with itself", &case, &detail),
                (Some(1), "layout" | "getters" | "setters") => {
                    faults.add("C and Rust see other values", &case, &detail)
                }
                (Some(1), _) => faults.add("a call is garbled", &case, &detail),
                _ => faults.add("the program crashes", &case, &format!("{detail}{}", output.status)),
            }
        }
        outcome
    }
}
