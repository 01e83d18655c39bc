//! Words the differences.

use std::format;
use std::string::String;
use std::vec::Vec;

use super::cure;
use super::probe::{self, Measured};
use crate::TypeLayout;

/// A paragraph for each type that differs.
pub(super) fn report(pairs: &[(&'static TypeLayout, String)], measured: &[Measured]) -> String {
    let paragraph = |((rust, c_type), c): (&(&'static TypeLayout, String), &Measured)| {
        let lines: String = differences(rust, c_type, c)
            .iter()
            .chain(&cure::suggest(rust, c_type, c))
            .map(|line| format!("\n  {line}"))
            .collect();
        (!lines.is_empty()).then(|| format!("`{}` differs from `{c_type}`:{lines}", rust.name()))
    };
    pairs.iter().zip(measured).filter_map(paragraph).collect::<Vec<String>>().join("\n")
}

fn differences(rust: &'static TypeLayout, c_type: &str, c: &Measured) -> Vec<String> {
    let mut lines = Vec::new();
    let mut compare = |what: &str, in_c: u64, in_rust: usize| {
        if in_c != in_rust as u64 {
            lines.push(format!("{what} {in_c} in C, {in_rust} in Rust"));
        }
    };
    compare("size", c.size, rust.size);
    compare("alignment", c.align, rust.align);
    for (field, member) in probe::members(rust, c_type).zip(&c.members) {
        let size = if probe::flexible_element(field).is_some() { "element size" } else { "size" };
        compare(&format!("`{}`: offset", field.name()), member.offset, field.offset());
        compare(&format!("`{}`: {size}", field.name()), member.size, probe::compared_size(field));
    }
    lines
}
