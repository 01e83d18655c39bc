//! The types that are wanted for the files that define them.

use std::collections::BTreeSet;
use std::path::Path;
use std::string::String;
use std::vec::Vec;
use std::{format, fs, vec};

use super::includes::{FileId, Includes};
use super::library;
use crate::c::declarations::{Declarations, Type, TypeId};
use crate::c::mirror::wishes::Wishes;
use crate::c::{Error, ErrorKind};

/// Those of the named headers unless types are named, and then those of the further files.
pub(super) fn types(
    c: &Declarations,
    includes: &Includes,
    headers: &[String],
    wishes: &Wishes,
) -> Result<Vec<TypeId>, Error> {
    if !wishes.types.is_empty() && wishes.all_in.is_empty() {
        return Ok(Vec::new());
    }
    let mut defined = defined_in_each(c, includes);
    let mut files: Vec<FileId> = Vec::new();
    if wishes.types.is_empty() {
        files.extend(headers.iter().filter_map(|header| includes.of_header(header)));
    }
    let mut further = BTreeSet::new();
    for place in &wishes.all_in {
        further.extend(files_in(includes, place)?);
    }
    if wishes.all_in.is_empty() && !wishes.is_in_format_2 {
        for &wrapper in files.iter().filter(|&&file| defined[file].is_empty()) {
            further.extend(library::behind(includes, wrapper, |file| !defined[file].is_empty()));
        }
    }
    Ok(files.into_iter().chain(further).flat_map(|file| core::mem::take(&mut defined[file])).collect())
}

/// For each file its types, in their order.
fn defined_in_each(c: &Declarations, includes: &Includes) -> Vec<Vec<TypeId>> {
    let files: Vec<Option<FileId>> = c.files.iter().map(|file| includes.find(file)).collect();
    let is_a_definition = |id: TypeId| match &c.types[id] {
        Type::Record(record) => record.size.is_some() && c.name(id).is_some(),
        Type::Typedef { of, .. } => !matches!(c.bare(*of), Type::Function(_)),
        _ => true,
    };
    let mut found = Vec::new();
    for origin in c.origins.iter().filter(|origin| is_a_definition(origin.ty)) {
        if let Some(&Some(file)) = files.get(origin.file) {
            found.push((origin.line, c.name(origin.ty).map(|name| &name.own), origin.ty, file));
        }
    }
    found.sort();
    let mut defined = vec![Vec::new(); includes.files.len()];
    for (.., id, file) in found {
        defined[file].push(id);
    }
    defined
}

/// `place` is a path, or else the end of one, as in `#include`.
fn files_in(includes: &Includes, place: &Path) -> Result<Vec<FileId>, Error> {
    let (all, canonical) = (0..includes.files.len(), fs::canonicalize(place).ok());
    let is_within =
        |&file: &FileId| canonical.as_ref().is_some_and(|it| includes.files[file].canonical.starts_with(it));
    let mut files: Vec<FileId> = all.clone().filter(is_within).collect();
    if files.is_empty() && place.file_name().is_some() {
        let matching =
            includes.files.iter().flat_map(|file| file.path.ancestors()).filter(|path| path.ends_with(place));
        if let Some(shortest) = matching.min_by_key(|path| path.components().count()) {
            files.extend(all.filter(|&file| includes.files[file].path.starts_with(shortest)));
        }
    }
    if files.is_empty() {
        let message = format!(
            "no header that was read is `{0}`, or lies in it; check the path, and that a header includes it",
            place.display()
        );
        return Err(Error::new(ErrorKind::HeaderNotFound, message));
    }
    Ok(files)
}
