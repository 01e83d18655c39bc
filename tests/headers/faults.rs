//! Collects every offending case, so that one run shows them all.

use std::collections::BTreeMap;

#[derive(Default)]
pub(crate) struct Faults {
    by_kind: BTreeMap<&'static str, Vec<String>>,
}

impl Faults {
    pub(crate) fn add(&mut self, kind: &'static str, case: &str, detail: &str) {
        self.by_kind.entry(kind).or_default().push(format!("  {case}\n    => {}\n", detail.trim()));
    }

    #[track_caller]
    pub(crate) fn assert_none(mut self) {
        let mut report = String::new();
        for (kind, cases) in &mut self.by_kind {
            // The shortest is the easiest to debug.
            cases.sort_by_key(String::len);
            report += &format!("\n{kind} ({}):\n{}", cases.len(), cases.concat());
        }
        assert!(report.is_empty(), "{report}");
    }
}
