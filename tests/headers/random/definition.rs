//! A record as C or C++ source.

use super::model::{Field, Member, Packing, Record, Shape, Type};

/// On one line, so that a report can quote it.
pub(super) fn definition(record: &Record) -> String {
    let name = &record.name;
    let mut text = String::from(record.keyword());
    if record.packing == Packing::Attribute {
        text += " __attribute__((packed))";
    }
    if let Some(alignment) = record.alignment {
        text += &format!(" __attribute__((aligned({alignment})))");
    }
    if !name.is_empty() {
        text += &format!(" {name}");
    }
    for (index, base) in record.bases.iter().enumerate() {
        text += &format!("{} {}", if index == 0 { " :" } else { "," }, base.name);
    }
    text += " {";
    if record.has_functions() {
        text += &format!(" {name}() = default; explicit {name}(void (*fill)(void *)) {{ fill(this); }}");
    }
    if let Some(functions) = record.functions {
        text += &format!(" {}", functions.replace('@', name));
    }
    for member in &record.members {
        text += &format!(" {}", declaration(member));
    }
    text += " };";
    match record.packing {
        Packing::Pragma(limit) => format!("_Pragma(\"pack(push, {limit})\") {text} _Pragma(\"pack(pop)\")"),
        Packing::Natural | Packing::Attribute => text,
    }
}

fn declaration(member: &Member) -> String {
    match member {
        Member::Anonymous(record) => definition(record),
        Member::BitField { name: Some(name), ty, width } => format!("{} {name} : {width};", ty.name),
        // In C++, `enum colour : 3` would start an enum with an underlying type.
        Member::BitField { name: None, ty, width } if ty.name.starts_with("enum") => {
            format!("__typeof__({}) : {width};", ty.name)
        }
        Member::BitField { name: None, ty, width } => format!("{} : {width};", ty.name),
        Member::Field(Field { name, ty, shape, no_unique_address }) => {
            let attribute = if *no_unique_address { "[[no_unique_address]] " } else { "" };
            let ty = match ty {
                Type::Scalar(scalar) => scalar.name.into(),
                Type::Record(record) => record.c_type(),
            };
            match shape {
                Shape::Single => format!("{attribute}{ty} {name};"),
                Shape::Array(length) => format!("{ty} {name}[{length}];"),
                Shape::Flexible => format!("{ty} {name}[];"),
            }
        }
    }
}
