//! The headers of a library, behind one that only includes others.

use std::collections::BTreeSet;
use std::path::Path;
use std::vec;

use super::includes::{File, FileId, Include, Includes};
use crate::c::names::headers;

/// What the header includes, and the parts of those. One that defines no type even with its parts is a wrapper too.
pub(super) fn behind(
    includes: &Includes,
    wrapper: FileId,
    defines_a_type: impl Fn(FileId) -> bool,
) -> BTreeSet<FileId> {
    let (mut found, mut wrappers, mut seen) = (BTreeSet::new(), vec![wrapper], BTreeSet::from([wrapper]));
    while let Some(wrapper) = wrappers.pop() {
        let file = &includes.files[wrapper];
        for include in file.includes.iter().filter(|it| !is_standard(it) || is_a_part(includes, file, it)) {
            let parts = with_parts(includes, include.file);
            if !parts.iter().any(|&part| defines_a_type(part)) && seen.insert(include.file) {
                wrappers.push(include.file);
            }
            found.extend(parts);
        }
    }
    found
}

fn with_parts(includes: &Includes, header: FileId) -> BTreeSet<FileId> {
    let (mut found, mut pending) = (BTreeSet::new(), vec![header]);
    while let Some(next) = pending.pop() {
        let file = &includes.files[next];
        if found.insert(next) {
            pending.extend(file.includes.iter().filter(|it| is_a_part(includes, file, it)).map(|it| it.file));
        }
    }
    found
}

fn is_standard(include: &Include) -> bool {
    headers::is_of_the_language(&include.name, true) || headers::is_of_the_system(&include.name)
}

/// Whether the included file belongs to the same library as its includer.
fn is_a_part(includes: &Includes, includer: &File, include: &Include) -> bool {
    let (folder, included) = (includer.path.parent().unwrap_or(Path::new("")), &includes.files[include.file].path);
    match (is_standard(include), includer.is_among_the_systems) {
        (true, _) => include.is_quoted && !includer.is_among_the_systems && included.starts_with(folder),
        (false, true) => include.is_quoted || included.starts_with(includer.path.with_extension("")),
        (false, false) => include.is_quoted || included.starts_with(folder),
    }
}
