//! The Rust half of the judging program, which uses a mirror by the names that the manual gives.

use super::subject::{Leaf, LeafKind, Step, Subject};
use crate::batch::Module;

/// A `main` that judges the record that its argument names.
pub(super) fn root(modules: &[Module]) -> String {
    let mut source = String::from(include_str!("../fixtures/runtime.rs"));
    source += "fn main() {\n    let name = std::env::args().nth(1).unwrap();\n";
    for module in modules {
        source += &format!("    unsafe {{ {}::judge(&name) }};\n", module.name);
    }
    source + "}\n"
}

pub(super) fn module(mirror: &str, subjects: &[&Subject]) -> String {
    let mut source = format!("{mirror}\nuse crate::Bare as _;\npub unsafe fn judge(name: &str) {{\n");
    for subject in subjects {
        source += &judgement(mirror, subject);
    }
    source + "}\n"
}

fn judgement(mirror: &str, subject: &Subject) -> String {
    let name = &subject.name;
    let mut arms = String::new();
    for (number, leaf) in subject.leaves().enumerate() {
        arms += &format!("        {number} => {},\n", access(mirror, name, leaf));
    }
    let mut views: Vec<String> = Vec::new();
    for view in &subject.views {
        let paths: Vec<String> = view.iter().map(Leaf::c_path).collect();
        views.push(format!("&{paths:?}"));
    }
    let views = views.join(", ");
    format!(
        "if name == {name:?} {{
    unsafe extern \"C\" {{ fn {name}_side(side: *mut crate::CSide); }}
    let access: crate::Access = |record, leaf, value| match leaf {{\n{arms}        _ => unreachable!(),\n    }};
    let mut holder: {name}_holder = core::mem::zeroed();
    crate::judge(core::alloc::Layout::new::<{name}>(), {name}_side, access, &[{views}], &mut holder.call);
}}\n"
    )
}

fn access(mirror: &str, record: &str, leaf: &Leaf) -> String {
    let mut place = format!("crate::Place(record.cast::<{record}>())");
    for step in &leaf.path {
        place = match step {
            Step::Member(name) => format!("field!({place}, {name})"),
            Step::Element(index) => format!("bare!({place}.element({index}))"),
            Step::Anonymous(number) => format!("field!({place}, anon{number})"),
            Step::Base { derived, base } => {
                let (_, body) = mirror.split_once(&format!("pub struct {derived} {{")).unwrap_or_default();
                format!("field!({place}, {})", field_of_type(body, "base", base))
            }
        };
    }
    match &leaf.kind {
        LeafKind::Scalar { .. } => format!("{place}.access(value)"),
        LeafKind::Start => format!("{place}.0 as i64 - record as i64"),
        LeafKind::BitField { name, in_union, .. } => {
            if *in_union {
                place = format!("field!({place}, {})", field_of_type(mirror, "_bits", type_with_method(mirror, name)));
            }
            format!("bit_field!({place}, {name}, set_{name}, value)")
        }
    }
}

/// The manual does not say how bases and a union's bit-fields are numbered. If there is none, the name will not compile.
fn field_of_type(text: &str, prefix: &str, ty: &str) -> String {
    for line in text.lines() {
        let Some(declaration) = line.trim().strip_prefix("pub ") else { continue };
        let Some((name, spelled)) = declaration.split_once(": ") else { continue };
        if name.starts_with(prefix) && spelled.split(['<', '>', ',']).any(|word| word == ty) {
            return name.into();
        }
    }
    format!("{prefix}_of_type_{ty}")
}

fn type_with_method<'a>(mirror: &'a str, method: &'a str) -> &'a str {
    let (before, _) = mirror.split_once(&format!("fn {method}(")).unwrap_or_default();
    let (_, block) = before.rsplit_once("impl ").unwrap_or_default();
    block.split_whitespace().next().unwrap_or(method)
}
