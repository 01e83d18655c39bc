//! Reads the headers, and finds the types that are wanted.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::string::String;
use std::vec::Vec;
use std::{format, fs};

use crate::c::compiler::{Compiler, Product};
use crate::c::declarations::{Declarations, Type, TypeId};
use crate::c::probe::Probe;
use crate::c::reading::{Reading, Root};
use crate::c::{Error, ErrorKind};

/// Measured on every target, since a scalar need not be as aligned as it is large.
const SCALARS: [&str; 6] = ["short", "int", "long", "long long", "double", "void *"];

pub(super) struct Selection<'a> {
    pub(super) probe: Probe<'a>,
    pub(super) c: Declarations,
    /// Each with its name in the probe, if it was named there.
    pub(super) wanted: Vec<(TypeId, Option<String>)>,
    pub(super) scalars: Vec<Root>,
}

pub(super) fn read<'a>(compiler: &'a Compiler, names: &'a [String]) -> Result<Selection<'a>, Error> {
    let mut probe = Probe::new(compiler);
    for c_type in names.iter().map(String::as_str).chain(SCALARS) {
        probe.add_type(c_type)?;
    }
    let reading = Reading::new(&mut probe).map_err(|error| with_nearest_names(error, compiler, names))?;
    let mut wanted = reading.named_roots();
    wanted.truncate(names.len());
    let Reading { c, mut roots } = reading;
    if names.is_empty() {
        wanted = defined_in(&c, &header_paths(&probe, &c)?).into_iter().map(|id| (id, None)).collect();
    }
    Ok(Selection { probe, c, wanted, scalars: roots.split_off(names.len()) })
}

/// The types of these files, in their order.
fn defined_in(c: &Declarations, headers: &[PathBuf]) -> Vec<TypeId> {
    let position =
        |file: &PathBuf| headers.iter().position(|header| fs::canonicalize(file).is_ok_and(|file| file == *header));
    let positions: Vec<Option<usize>> = c.files.iter().map(position).collect();
    let is_a_definition = |id: TypeId| match &c.types[id] {
        Type::Record(record) => record.size.is_some() && c.name(id).is_some(),
        Type::Typedef { of, .. } => !matches!(c.bare(*of), Type::Function(_)),
        _ => true,
    };
    let origins = c.origins.iter().filter(|origin| is_a_definition(origin.ty));
    let mut found: Vec<_> = origins
        .filter_map(|it| Some(((*positions.get(it.file)?)?, it.line, c.name(it.ty).map(|it| &it.own), it.ty)))
        .collect();
    found.sort();
    found.into_iter().map(|(.., id)| id).collect()
}

/// The files that the included names stand for, as the preprocessor's line markers tell.
fn header_paths(probe: &Probe<'_>, c: &Declarations) -> Result<Vec<PathBuf>, Error> {
    let names = &probe.compiler.headers;
    let source: String = names.iter().map(|name| format!("alignas_next\n#include <{name}>\n")).collect();
    let text = probe.compiler.compile(&source, Product::Preprocessed)?.unwrap_or_default();
    let text = String::from_utf8_lossy(&text);
    let mut parts = text.split("alignas_next\n").skip(1);
    let path = |name: &String| {
        let markers = parts
            .next()
            .unwrap_or_default()
            .lines()
            .filter(|line| line.starts_with("# ") || line.starts_with("#line "));
        let mut entered = markers.filter_map(|line| Some(PathBuf::from(line.split('"').nth(1)?.replace("\\\\", "\\"))));
        // A header that an earlier one has included leaves no marker.
        let by_name =
            || c.files.iter().filter(|file| file.ends_with(name)).min_by_key(|file| file.components().count()).cloned();
        let found =
            entered.find(|file| file.file_name() == Path::new(name).file_name() && file.is_file()).or_else(by_name);
        fs::canonicalize(found.unwrap_or_else(|| name.into())).ok()
    };
    Ok(names.iter().filter_map(path).collect())
}

/// Adds to the first line of the error for a missing type the names that are most like it.
fn with_nearest_names(error: Error, compiler: &Compiler, names: &[String]) -> Error {
    let Some(name) = names.iter().find(|name| {
        error.kind() == ErrorKind::TypeNotFound && format!("{error}").contains(&format!("type `{name}`;"))
    }) else {
        return error;
    };
    let Ok(Reading { c, .. }) = Reading::new(&mut Probe::new(compiler)) else { return error };
    let sought = name.rsplit([' ', ':']).next().unwrap_or(name).to_lowercase();
    let candidate = |id: TypeId| {
        let own = &c.name(id).filter(|name| !name.own.starts_with("alignas_") && c.size(id).is_some())?.own;
        let distance = distance(&sought, &own.to_lowercase());
        (distance <= 2.max(sought.len() / 3)).then(|| {
            let spelled = c.in_c(id, "");
            ((distance, self::distance(name, &spelled)), format!("`{spelled}`"))
        })
    };
    let nearest: BTreeSet<((usize, usize), String)> = (0..c.types.len()).filter_map(candidate).collect();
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
