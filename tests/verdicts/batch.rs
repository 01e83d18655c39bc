//! Gets rustc's verdict on each of many cases, from a few builds of one crate.

use std::collections::BTreeMap;
use std::fs;

use alignas_toolchain::{Project, run};
use serde_json::Value;

/// What a case's `run` returned, or rustc's first error about the case.
pub(crate) type Verdict = Result<String, String>;

/// rustc needs gigabytes for thousands of cases at once, and more time for each.
const CASES_PER_BUILD: usize = 400;

const REST_OF_MANIFEST: &str = r#"
bytemuck = { version = "1", features = ["derive"] }
zerocopy = { version = "0.8", features = ["derive"] }
[features]
default = ["alignas/bytemuck", "alignas/zerocopy"]
[profile.dev]
debug = false
incremental = false
"#;

/// A crate whose library supports the cases, and whose program consists of them.
///
/// A case is the body of a module, on one line, with a `pub fn run() -> String`.
pub(crate) struct Batch {
    project: Project,
    name: &'static str,
}

impl Batch {
    pub(crate) fn new(name: &'static str, library: &str) -> Self {
        let project = Project::new(env!("CARGO_TARGET_TMPDIR"), name, "2024", "alignas", library);
        let path = project.root.join("Cargo.toml");
        let start = fs::read_to_string(&path).unwrap();
        let program = format!("[[bin]]\nname = \"{name}_cases\"\npath = \"cases.rs\"\n");
        fs::write(path, start + REST_OF_MANIFEST + &program).unwrap();
        Self { project, name }
    }

    /// The error of each case that `cargo check` refuses, by index.
    pub(crate) fn check(&self, cases: &[String]) -> BTreeMap<usize, String> {
        self.remove_refused("check", cases)
    }

    /// Builds the cases, and runs those that compile.
    pub(crate) fn run(&self, cases: &[String]) -> Vec<Verdict> {
        cases.chunks(CASES_PER_BUILD).flat_map(|chunk| self.run_together(chunk)).collect()
    }

    fn run_together(&self, cases: &[String]) -> Vec<Verdict> {
        let mut refused = self.remove_refused("build", cases);
        let output = run(&mut self.project.cargo(&["run"]));
        let mut lines = output.lines();
        let mut verdicts = Vec::new();
        for index in 0..cases.len() {
            verdicts.push(match refused.remove(&index) {
                Some(error) => Err(error),
                None => Ok(lines.next().expect("each case prints a line").to_owned()),
            });
        }
        assert_eq!(lines.next(), None, "a case printed several lines");
        verdicts
    }

    /// The errors of one phase hide those of the next, so this repeats until the rest compiles.
    fn remove_refused(&self, command: &str, cases: &[String]) -> BTreeMap<usize, String> {
        let mut refused = BTreeMap::new();
        loop {
            self.write(cases, &refused);
            let output = self.project.cargo(&[command, "--message-format=json"]).output().unwrap();
            if output.status.success() {
                return refused;
            }
            let refused_before = refused.len();
            let mut of_no_case = String::new();
            for line in String::from_utf8_lossy(&output.stdout).lines() {
                let record: Value = serde_json::from_str(line).unwrap();
                let diagnostic = &record["message"];
                if diagnostic["level"] != "error" {
                    continue;
                }
                match case_of(diagnostic) {
                    Some(index) if index < cases.len() => {
                        refused.entry(index).or_insert_with(|| summary(diagnostic));
                    }
                    _ => of_no_case += diagnostic["rendered"].as_str().unwrap(),
                }
            }
            let stderr = String::from_utf8_lossy(&output.stderr);
            assert!(refused.len() > refused_before, "the build fails through no case:\n{of_no_case}{stderr}");
        }
    }

    /// Case `i` is on line `i + 1`, which stays empty once it is refused.
    fn write(&self, cases: &[String], refused: &BTreeMap<usize, String>) {
        let (mut modules, mut functions) = (String::new(), String::new());
        for (index, case) in cases.iter().enumerate() {
            assert!(!case.contains('\n'), "{case}");
            if !refused.contains_key(&index) {
                modules += &format!("#[allow(warnings)] mod case{index} {{ use {}::*; {case} }}", self.name);
                functions += &format!("case{index}::run,\n");
            }
            modules.push('\n');
        }
        let main = format!(
            "const CASES: &[fn() -> String] = &[\n{functions}];
            fn main() {{
                for case in CASES {{
                    println!(\"{{}}\", std::panic::catch_unwind(case).unwrap_or(\"it panicked\".to_owned()));
                }}
            }}"
        );
        fs::write(self.project.root.join("cases.rs"), modules + &main).unwrap();
    }
}

/// An error in a macro's definition names the case in its expansion, and one in a generic constant does in a note.
fn case_of(diagnostic: &Value) -> Option<usize> {
    for mut span in diagnostic["spans"].as_array()? {
        while !span.is_null() {
            if span["file_name"] == "cases.rs" {
                return Some(span["line_start"].as_u64()? as usize - 1);
            }
            span = &span["expansion"]["span"];
        }
    }
    diagnostic["children"].as_array()?.iter().find_map(case_of)
}

/// The error's code, if it has one, and its first line.
fn summary(diagnostic: &Value) -> String {
    let code = diagnostic["code"]["code"].as_str().unwrap_or("error");
    let message = diagnostic["message"].as_str().unwrap().lines().next().unwrap_or_default();
    format!("{code}: {message}")
}
