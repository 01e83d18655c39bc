//! Asks a C++ program whether a member lies in the tail padding of another, which Rust cannot express.

use std::path::Path;
use std::process::Command;

use alignas_toolchain::run;

use super::model::{Member, Record};
use crate::dialect::Dialect;

/// An empty class has no bytes to share.
const PRELUDE: &str = r#"
extern "C" int puts(const char *);
struct span { const char *start, *end; };
#define SPAN(ty, address) span{(const char *)(address), (const char *)(address) + (__is_empty(ty) ? 0 : sizeof(ty))}
template <int N> void report(const span (&spans)[N]) {
    for (const span &a : spans)
        for (const span &b : spans)
            if (&a != &b && a.start < a.end && a.start <= b.start && b.start < a.end && b.start < b.end) puts("overlap");
}
"#;

/// Also true if that is so in a record that it holds.
pub(super) fn members_overlap(dialect: Dialect, header: &Path, record: &Record) -> bool {
    if !dialect.is_cpp {
        return false;
    }
    let (source, program) = (header.with_extension("overlap.cpp"), header.with_extension("overlap"));
    let text = format!("#include \"{}\"\n{PRELUDE}int main() {{\n{}}}\n", header.display(), reports(record));
    std::fs::write(&source, text).unwrap();
    run(dialect.command().arg(&source).arg("-o").arg(&program));
    run(&mut Command::new(program)).contains("overlap")
}

fn reports(record: &Record) -> String {
    let mut text: String = record.held().into_iter().map(reports).collect();
    let mut spans: Vec<String> = Vec::new();
    for base in &record.bases {
        spans.push(format!("SPAN({0}, static_cast<{0} *>(&record))", base.name));
    }
    for member in &record.members {
        if let Member::Field(field) = member {
            if member.rough_size() > 0 {
                spans.push(format!("SPAN(decltype(record.{0}), &record.{0})", field.name));
            }
        }
    }
    if !record.is_union && !spans.is_empty() {
        text += &format!("    {{ {} record; span all[] = {{{}}}; report(all); }}\n", record.name, spans.join(", "));
    }
    text
}
