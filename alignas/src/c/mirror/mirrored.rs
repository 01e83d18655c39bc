//! The result of one reading.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};
use std::string::String;
use std::vec::Vec;
use std::{format, println};

use super::model::{Item, Key};
use super::readings::Readings;
use crate::c::{Error, ErrorKind};

/// A mirror's source, with the names that it defines and the headers that it came from.
///
/// [`Mirror::read`](super::Mirror::read) and [`Mirror::write_to_out_dir`](super::Mirror::write_to_out_dir) return it.
#[derive(Clone, Debug)]
pub struct Mirrored {
    source: String,
    names: Vec<String>,
    headers: Vec<PathBuf>,
}

impl Mirrored {
    pub(super) fn new(source: String, Readings { each, traces, .. }: Readings) -> Self {
        let (mut names, mut seen) = (Vec::new(), HashSet::new());
        for item in each.iter().flat_map(|reading| &reading.module.items) {
            let (Key::Type(name) | Key::Constant(name)) = item.key() else { continue };
            if !matches!(item, Item::MissingAlias { .. }) && !traces.unfit_names.contains(name) && seen.insert(name) {
                names.push(name.into());
            }
        }
        Self { source, names, headers: traces.headers.into_iter().collect() }
    }

    /// The Rust source, as [`Mirror::render`](super::Mirror::render) gives it.
    #[must_use]
    pub fn source(&self) -> &str {
        &self.source
    }

    /// The names of the types and constants that the source defines, for bindgen to block. Joined by `|`, they are a
    /// regular expression.
    ///
    /// An opaque type is left out if the headers use it by value, since bindgen then has to write all of it.
    #[must_use]
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The absolute path of every header that was read, the system's too.
    #[must_use]
    pub fn headers(&self) -> &[PathBuf] {
        &self.headers
    }

    /// Prints a build script's `rerun-if` lines.
    pub(super) fn tell_cargo(&self, out_dir: &Path, variables: &BTreeSet<String>) -> Result<(), Error> {
        let mut lines = Vec::new();
        // What the script writes itself would make it run at every build.
        for header in self.headers.iter().filter(|header| !header.starts_with(out_dir)) {
            let Some(path) = header.to_str().filter(|path| !path.contains(['\n', '\r'])) else {
                let message =
                    format!("cargo cannot be told of the header {header:?}; give it a path in UTF-8, on one line");
                return Err(Error::new(ErrorKind::InvalidName, message));
            };
            lines.push(format!("cargo:rerun-if-changed={path}"));
        }
        lines.extend(variables.iter().map(|name| format!("cargo:rerun-if-env-changed={name}")));
        println!("{}", lines.join("\n"));
        Ok(())
    }
}
