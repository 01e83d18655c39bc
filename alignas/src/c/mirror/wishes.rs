//! What a mirror is asked for, whichever targets it is read for.

use std::format;
use std::path::PathBuf;
use std::string::String;
use std::vec::Vec;

use crate::c::{Error, ErrorKind, names};

#[derive(Clone, Debug, Default)]
pub(super) struct Wishes {
    pub(super) types: Vec<String>,
    /// Files and folders.
    pub(super) all_in: Vec<PathBuf>,
    /// Patterns.
    pub(super) constants: Vec<String>,
    pub(super) externals: Vec<ForAType>,
    pub(super) derives: Vec<String>,
    pub(super) derives_for: Vec<ForAType>,
    pub(super) zeroes_padding: bool,
    pub(super) omits_comments: bool,
    /// Set only to judge a file in format 2. That follows no header to others, and has no impls but those of derives.
    pub(super) is_in_format_2: bool,
}

/// A Rust path for a C type.
#[derive(Clone, Debug)]
pub(super) struct ForAType {
    pub(super) c_type: String,
    pub(super) path: String,
}

impl Wishes {
    /// Refuses a text that would be more than a name in the output.
    pub(super) fn validate(&self) -> Result<(), Error> {
        let invalid = |text: &str, what: &str| {
            Err(Error::new(ErrorKind::InvalidName, format!("`{}` is not {what}", text.escape_debug())))
        };
        for path in self.derives.iter().chain(self.derives_for.iter().map(|it| &it.path)) {
            if !names::rust::is_path(path) {
                return invalid(path, "the name of a derive");
            }
        }
        for ForAType { path, .. } in &self.externals {
            if !names::rust::is_path(path) {
                return invalid(path, "the path of a Rust type, such as `libc::timespec`");
            }
        }
        for pattern in &self.constants {
            if pattern.is_empty() || !pattern.chars().all(|c| c == '*' || names::is_in_a_name(c)) {
                return invalid(pattern, "a pattern of macros, such as `RING_*`; `*` is the only wildcard");
            }
        }
        Ok(())
    }

    /// Whether a file in format 2 could have been written for these.
    pub(super) fn were_possible_in_format_2(&self) -> bool {
        self.all_in.is_empty()
            && self.constants.is_empty()
            && self.externals.is_empty()
            && self.derives_for.is_empty()
            && !self.zeroes_padding
    }
}
