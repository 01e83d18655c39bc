//! Reads the headers, and finds the types that are wanted.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::string::String;
use std::vec::Vec;
use std::{format, fs};

use super::model::Widths;
use super::suggest::with_nearest_names;
use crate::c::Error;
use crate::c::compiler::probe::Probe;
use crate::c::compiler::{Compiler, Product};
use crate::c::declarations::{Declarations, Reading, Root, Type, TypeId};

/// Measured on every target, since a scalar need not be as aligned as it is large.
const SCALARS: [&str; 6] = ["short", "int", "long", "long long", "double", "void *"];

pub(super) struct Selection<'a> {
    pub(super) probe: Probe<'a>,
    pub(super) c: Declarations,
    /// Each with its name in the probe, if it was named there.
    pub(super) wanted: Vec<(TypeId, Option<String>)>,
    pub(super) scalars: Vec<Root>,
}

impl Selection<'_> {
    /// The types that the caller named.
    pub(super) fn asked_for(&self) -> HashSet<TypeId> {
        self.wanted.iter().filter(|(_, name)| name.is_some()).map(|(id, _)| *id).collect()
    }

    pub(super) fn widths(&self) -> Widths {
        let [_, int, long, .., pointer] = [0, 1, 2, 3, 4, 5].map(|index| 8 * self.scalars[index].size);
        Widths { int, long, pointer }
    }

    /// False if the headers were written for another target than they were compiled for.
    pub(super) fn is_plausible(&self) -> bool {
        let c = &self.c;
        !(0..c.types.len()).any(|id| c.name(id).is_some_and(|name| name.own == "uint64_t") && c.size(id) != Some(8))
    }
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
