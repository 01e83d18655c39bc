//! Words the differences, and the requests that would remove them.

use std::format;
use std::string::String;
use std::vec::Vec;

use super::probe::{self, Measured};
use crate::TypeLayout;

/// A paragraph for each type that differs.
pub(super) fn report(pairs: &[(&'static TypeLayout, String)], measured: &[Measured]) -> String {
    let paragraph = |((rust, c_type), c): (&(&'static TypeLayout, String), &Measured)| {
        let lines: String = differences(rust, c_type, c)
            .iter()
            .chain(&suggestions(rust, c_type, c))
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

/// Only requests that account for a difference, so that a missing or mistyped field gets no false cure.
fn suggestions(rust: &'static TypeLayout, c_type: &str, c: &Measured) -> Vec<String> {
    let mut lines = Vec::new();
    let (mut end_in_c, mut align) = (0_u64, rust.align as u64);
    for (field, member) in probe::members(rust, c_type).zip(&c.members) {
        let is_stricter = member.align > field.align() as u64 && member.size == probe::compared_size(field) as u64;
        let moves_it = member.offset != field.offset() as u64
            && member.offset > end_in_c.next_multiple_of(field.align() as u64)
            && member.offset == end_in_c.next_multiple_of(member.align.max(1));
        if is_stricter && (moves_it || (align < member.align && member.align <= c.align)) {
            lines.push(format!("help: put `#[alignas({})]` on `{}`", member.align, field.name()));
            align = align.max(member.align);
        }
        end_in_c = member.offset + member.size;
    }
    let explains_the_size = !lines.is_empty() || (rust.size as u64).next_multiple_of(c.align.max(1)) == c.size;
    let members_are_weaker = c.members.iter().all(|member| member.align < c.align);
    if align < c.align && explains_the_size && members_are_weaker && rust.record().is_some() {
        lines.push(format!("help: put `#[alignas({})]` on `{}`", c.align, rust.name()));
    }
    lines
}
