//! Values that are narrower than an `int`. A caller widens a number by its sign, and a record not at all. Only optimized
//! code relies on that, so no call of ours would show a difference.

use std::format;
use std::string::String;
use std::vec::Vec;

use crate::TypeLayout;
use crate::c::Error;
use crate::c::compiler::Compiler;
use crate::c::compiler::probe::Probe;
use crate::layout::describe::{Body, Class, Definition, Kind};

const WIDENED_TO: usize = 4;

/// A paragraph for each type that C widens otherwise.
pub(super) fn differences(compiler: &Compiler, pairs: &[(&'static TypeLayout, String)]) -> Result<Vec<String>, Error> {
    let narrow: Vec<(&TypeLayout, &str, Kinship)> = pairs
        .iter()
        .filter(|(rust, _)| (1..WIDENED_TO).contains(&rust.size))
        .filter_map(|(rust, c_type)| Some((*rust, c_type.as_str(), kinship(rust)?)))
        .collect();
    let mut paragraphs = Vec::new();
    if narrow.is_empty() || agree(compiler, &narrow)? {
        return Ok(paragraphs);
    }
    for one @ (rust, c_type, kinship) in &narrow {
        if !agree(compiler, core::slice::from_ref(one))? {
            let in_rust = match kinship {
                Kinship::Record => "a record",
                Kinship::Signed => "a signed integer",
                Kinship::Unsigned => "an unsigned integer",
            };
            paragraphs.push(format!(
                "`{}` is not passed by value as `{c_type}` is:\n  only in Rust is it {in_rust}, so the rest of its register \
                 differs\n  help: pass a pointer on both sides, or give both a struct, or both an integer of one sign",
                rust.name()
            ));
        }
    }
    Ok(paragraphs)
}

enum Kinship {
    Record,
    Signed,
    Unsigned,
}

/// `None` for a `c_type`, whose inside is hidden.
fn kinship(ty: &TypeLayout) -> Option<Kinship> {
    match ty.through_newtypes().kind {
        Kind::Scalar { class: Class::Signed, .. } => Some(Kinship::Signed),
        Kind::Scalar { .. } => Some(Kinship::Unsigned),
        Kind::Defined(Definition { body: Body::Enum { tag, .. }, .. }) => kinship(tag?),
        Kind::Foreign { .. } => None,
        _ => Some(Kinship::Record),
    }
}

fn agree(compiler: &Compiler, types: &[(&TypeLayout, &str, Kinship)]) -> Result<bool, Error> {
    let (mut probe, mut assertions) = (Probe::new(compiler), String::new());
    for (_, c_type, kinship) in types {
        let ty = format!("alignas_t{}", probe.add_type(c_type)?);
        let condition = match kinship {
            // The classes from 12 on are records and arrays.
            Kinship::Record => format!("__builtin_classify_type(*({ty}*)0) >= 12"),
            Kinship::Signed => format!("(int)({ty})-1 < 0"),
            Kinship::Unsigned => format!("(int)({ty})-1 > 0"),
        };
        assertions += &format!("typedef char {ty}_agrees[{condition} ? 1 : -1];\n");
    }
    // The names may need a spare header, which only an attempt adds.
    probe.attempt(|probe| {
        let declarations = probe.declarations(probe.steps.len());
        if compiler.accepts(&(declarations + &assertions))?.is_ok() {
            return Ok(true);
        }
        probe.find_the_missing()?;
        Ok(false)
    })
}
