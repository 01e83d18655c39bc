//! Where headers are sought: in the caller's folders, in the current one, and then in the system's.

use std::path::{self, Path, PathBuf};
use std::string::String;
use std::vec::Vec;
use std::{format, fs};

use super::Options;
use crate::c::names::headers::is_of_the_language;
use crate::c::{Error, ErrorKind};

pub(super) struct Search {
    /// Sought before the system's folders. Absolute, so that a name starting with `@` or `-` is no instruction.
    pub(super) folders: Vec<PathBuf>,
    /// The current folder, if one of its files would otherwise be taken for a standard header.
    pub(super) last: Option<PathBuf>,
    /// What goes between the brackets of each `#include`.
    pub(super) headers: Vec<String>,
}

impl Search {
    pub(super) fn new(options: &Options) -> Result<Self, Error> {
        // A missing folder would let a system header of the same name be checked instead.
        let find = |folder: &Path| {
            let found = fs::metadata(folder).and_then(|_| path::absolute(folder));
            found.map_err(|error| Error::io("find the include folder", folder, &error))
        };
        let mut folders =
            options.include_dirs.iter().map(|folder| find(&folder.join("."))).collect::<Result<Vec<_>, _>>()?;
        let current = find(".".as_ref())?;
        let shadows = has_a_standard_name(&current, options.is_cpp);

        let header = |path: &PathBuf| {
            let name = path
                .to_str()
                .map(|name| name.strip_prefix('<').and_then(|name| name.strip_suffix('>')).unwrap_or(name));
            let name = name.filter(|name| is_quotable(name)).ok_or_else(|| {
                let name = path.to_string_lossy();
                let cure = "pass its folder to `include_dir`";
                Error::new(
                    ErrorKind::InvalidName,
                    format!("`{}` is not a name that `#include` takes; {cure}", name.escape_debug()),
                )
            })?;
            // The header that the caller names is still taken from the current folder first.
            let own = current.join(name);
            let is_own = shadows && own.is_file() && !folders.iter().any(|folder| folder.join(name).is_file());
            Ok(own.to_str().filter(|own| is_own && is_quotable(own)).unwrap_or(name).into())
        };
        let headers = options.headers.iter().map(header).collect::<Result<Vec<String>, Error>>()?;
        let last = if shadows {
            Some(current)
        } else {
            folders.push(current);
            None
        };
        Ok(Self { folders, last, headers })
    }
}

fn is_quotable(name: &str) -> bool {
    !name.is_empty() && !name.contains(|c: char| c == '"' || c == '>' || c.is_control())
}

fn has_a_standard_name(folder: &Path, is_cpp: bool) -> bool {
    // Many file systems ignore letter case.
    let mut files = fs::read_dir(folder).into_iter().flatten().flatten();
    files.any(|file| {
        is_of_the_language(&file.file_name().to_string_lossy().to_lowercase(), is_cpp) && file.path().is_file()
    })
}
