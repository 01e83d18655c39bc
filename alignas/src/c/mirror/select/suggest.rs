//! The names that are most like one which the headers lack.

use std::collections::BTreeSet;
use std::format;
use std::string::String;
use std::vec::Vec;

use crate::c::compiler::Compiler;
use crate::c::compiler::probe::Probe;
use crate::c::declarations::Reading;
use crate::c::{Error, ErrorKind};

/// Adds to the first line of the error for a missing type the names that are most like it.
pub(super) fn with_nearest_names(error: Error, compiler: &Compiler, names: &[String]) -> Error {
    let Some(name) = names.iter().find(|name| {
        error.kind() == ErrorKind::TypeNotFound && format!("{error}").contains(&format!("type `{name}`;"))
    }) else {
        return error;
    };
    let Ok(Reading { c, .. }) = Reading::new(&mut Probe::new(compiler)) else { return error };
    let sought = name.rsplit([' ', ':']).next().unwrap_or(name).to_lowercase();
    if sought.starts_with("__va_list") {
        return Error::new(
            error.kind(),
            format!("`{name}` is the compiler's own, and has no name in C; ask for `va_list`"),
        );
    }
    let mut nearest = BTreeSet::new();
    for id in (0..c.types.len()).filter(|&id| c.size(id).is_some() && !c.is_built_in(id)) {
        let Some(own) = c.name(id).filter(|own| !own.own.starts_with("alignas_")) else { continue };
        let (of_last_names, spelled) = (distance(&sought, &own.own.to_lowercase()), c.in_c(id, ""));
        if of_last_names <= 2.max(sought.len() / 3) && spelled != *name {
            nearest.insert(((of_last_names, distance(name, &spelled)), format!("`{spelled}`")));
        }
    }
    let nearest: Vec<String> = nearest.into_iter().take(3).map(|(_, name)| name).collect();
    if nearest.is_empty() {
        return error;
    }
    Error::new(
        error.kind(),
        format!("the headers do not define the type `{name}`; did you mean {}?", nearest.join(" or ")),
    )
}

/// The number of letters to insert, remove or replace.
fn distance(a: &str, b: &str) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for (done, letter) in a.bytes().enumerate() {
        let mut diagonal = core::mem::replace(&mut row[0], done + 1);
        for (index, other) in b.bytes().enumerate() {
            let least = (diagonal + usize::from(letter != other)).min(row[index] + 1).min(row[index + 1] + 1);
            diagonal = core::mem::replace(&mut row[index + 1], least);
        }
    }
    row[b.len()]
}
