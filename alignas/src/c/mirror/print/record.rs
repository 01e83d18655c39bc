//! Structs and unions, and the assertions of their layouts.

use std::format;
use std::string::String;
use std::vec::Vec;

use super::docs::docs;
use super::text::{self, fits, indent};
use crate::c::abi::rust_type::Style;
use crate::c::mirror::merge::{Guarded, MergedField, MergedRecord, Request};
use crate::c::mirror::model::{Assertion, External, Member};

pub(super) fn record(MergedRecord { head, requests, is_annotated, fields }: &MergedRecord<'_>) -> String {
    let mut lines = String::new();
    if head.is_zeroed {
        lines += "#[alignas(padding = zeroed)]\n";
    } else if *is_annotated && requests.iter().all(|request| request.condition.is_some()) {
        lines += "#[alignas]\n";
    }
    lines.extend(requests.iter().map(request));
    lines += &text::derive(&head.derives);
    if let Some(name) = &head.c_name {
        lines += &format!("#[c_layout(name = {name:?})]\n");
    }
    lines += &match head.packing {
        None => "#[repr(C)]\n".into(),
        Some(1) => "#[repr(C, packed)]\n".into(),
        Some(packing) => format!("#[repr(C, packed({packing}))]\n"),
    };
    let (keyword, fields) =
        (if head.is_union { "union" } else { "struct" }, fields.iter().map(field).collect::<String>());
    format!("{lines}pub {keyword} {} {{\n{}}}\n", head.name, indent(&fields))
}

fn field(Guarded { condition, value: MergedField { field, requests } }: &Guarded<MergedField<'_>>) -> String {
    let mut lines = docs(&field.docs) + &text::cfg(condition.as_ref());
    lines.extend(requests.iter().map(request));
    match &field.member {
        Member::OfTheSameName => {}
        Member::Named(name) => lines += &format!("#[c_layout(name = {name:?})]\n"),
        Member::Unchecked | Member::Padding => lines += "#[c_layout(unchecked)]\n",
    }
    if let Some(c_type) = &field.c_type {
        lines += &format!("#[c_layout(c_type = {c_type:?})]\n");
    }
    let declaration = |style: Style| format!("pub {}: {},\n", field.name, field.ty.spelled(style));
    let line = declaration(Style::Line);
    lines + &if fits(&line) { line } else { declaration(Style::Lines) }
}

fn request(Guarded { condition, value }: &Guarded<Request>) -> String {
    let request = match value {
        Request::Bytes(align) => format!("alignas({align})"),
        Request::LikeAPointer => "alignas(usize)".into(),
    };
    match condition {
        Some(condition) => format!("#[cfg_attr({}, {request})]\n", text::predicate(condition)),
        None => format!("#[{request}]\n"),
    }
}

pub(super) fn assertion(Assertion { name, size, align, offsets }: &Assertion) -> String {
    let start = format!("assert_layout!({name}, size: {size}, align: {align}");
    if offsets.is_empty() {
        return start + ");\n";
    }
    let offsets: Vec<String> = offsets.iter().map(|(field, offset)| format!("{field}: {offset}")).collect();
    let one_line = format!("{start}, offsets: {{ {} }});\n", offsets.join(", "));
    if fits(&one_line) {
        return one_line;
    }
    let mut lines: Vec<String> = Vec::new();
    for offset in offsets {
        match lines.last_mut() {
            Some(line) if fits(&format!("    {line} {offset},")) => *line += &format!(" {offset},"),
            _ => lines.push(format!("{offset},")),
        }
    }
    format!("{start}, offsets: {{\n{}}});\n", indent(&lines.join("\n")))
}

/// The alias, and its assertion. `cfg` is the attribute that each gets.
pub(super) fn external(External { name, path, layout, is_held, .. }: &External, cfg: &str) -> String {
    // The module of the mirror is within the caller's.
    let path = match path.split_once("::") {
        Some(("self", rest)) => format!("super::{rest}"),
        Some(("super", _)) => format!("super::{path}"),
        _ => path.clone(),
    };
    let alias = format!("{cfg}pub type {name} = {path};\n");
    match layout {
        None => alias,
        Some((size, align)) if *is_held => {
            format!("{alias}{cfg}alignas::assert_layout!({name}, size: {size}, align: {align});\n")
        }
        Some((size, align)) => format!(
            "{alias}{cfg}const _: () = assert!(
    matches!((core::mem::size_of::<{name}>(), core::mem::align_of::<{name}>()), (0, _) | ({size}, {align})),
    \"`{path}` must have the size {size} and the alignment {align}, as in C, or be opaque\",
);
"
        ),
    }
}
