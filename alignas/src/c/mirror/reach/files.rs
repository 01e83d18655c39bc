//! The files that were included, and which of them another target would replace with its own.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::string::String;
use std::vec::Vec;

use crate::c::declarations::directives::{self, Directive, file_name};
use crate::c::mirror::source::skipped_len;

/// Where C libraries and kernels keep what is one target's, even if they are not installed as the system's.
const FOLDERS_OF_A_TARGET: [&str; 5] = ["asm", "asm-generic", "bits", "gnu", "machine"];

/// The starts of the standard headers that define the same names everywhere.
const FREESTANDING: &str =
    "atomic cstddef cstdint features limits.h stdalign stdarg stdatomic stdbool stdc- stddef stdint";

#[derive(Default)]
pub(super) struct Files {
    /// Those that every target includes alike, in order.
    pub(super) shared: Vec<SharedFile>,
    /// Their canonical paths.
    canonical: HashSet<PathBuf>,
    /// By the path in a line marker.
    is_shared: HashMap<Vec<u8>, bool>,
    /// The shared ones that a header of the target was the first to include.
    lent: HashSet<Vec<u8>>,
    /// Some file could not be read, or none was named.
    pub(super) are_incomplete: bool,
    /// One of the shared files includes a header whose macros differ between systems.
    pub(super) include_the_system: bool,
}

pub(super) struct SharedFile {
    /// As a line marker spells it, without its folder.
    pub(super) name: Vec<u8>,
    /// Without comments. One that is continued is whole, and followed by empty ones.
    pub(super) lines: Vec<String>,
}

impl Files {
    pub(super) fn of(preprocessed: &[u8]) -> Self {
        let (mut files, mut is_in_shared) = (Self::default(), true);
        for line in directives::of(preprocessed) {
            let (spelled, Directive::Marker { is_of_the_system }) = (line.file, line.directive) else { continue };
            // The compiler's own macros, its folder, and our source.
            let is_no_header = spelled.starts_with(b"<")
                || spelled.ends_with(b"//")
                || file_name(spelled).starts_with(b"alignas_text.");
            if !is_no_header && !files.is_shared.contains_key(spelled) {
                files.add(spelled, is_of_the_system);
                if !is_in_shared && files.is_shared_as_spelled(spelled) {
                    files.lent.insert(spelled.into());
                }
                let is_freestanding =
                    FREESTANDING.split(' ').any(|start| file_name(spelled).starts_with(start.as_bytes()));
                files.include_the_system |= is_in_shared && !files.is_shared_as_spelled(spelled) && !is_freestanding;
            }
            is_in_shared = is_no_header || files.is_shared_as_spelled(spelled);
        }
        files.are_incomplete |= files.is_shared.is_empty();
        files
    }

    fn add(&mut self, spelled: &[u8], is_of_the_system: bool) {
        let path = directives::path(spelled);
        let is_shared = is_the_same_on_every_target(&path, is_of_the_system);
        self.is_shared.insert(spelled.into(), is_shared);
        if !is_shared {
            return;
        }
        let (Ok(text), Ok(canonical)) = (fs::read(&path), fs::canonicalize(&path)) else {
            self.are_incomplete = true;
            return;
        };
        if self.canonical.insert(canonical) {
            self.shared.push(SharedFile { name: file_name(spelled).into(), lines: logical_lines(&text) });
        }
    }

    pub(super) fn is_shared_as_spelled(&self, spelled: &[u8]) -> bool {
        self.is_shared.get(spelled) == Some(&true)
    }

    pub(super) fn is_lent_by_the_library(&self, spelled: &[u8]) -> bool {
        self.lent.contains(spelled)
    }

    pub(super) fn is_shared(&self, path: &Path) -> bool {
        fs::canonicalize(path).is_ok_and(|path| self.canonical.contains(&path))
    }
}

/// Of the system's headers, only the kernel's `linux` folder is.
fn is_the_same_on_every_target(path: &Path, is_of_the_system: bool) -> bool {
    let folders = || path.ancestors().skip(1).filter_map(Path::file_name);
    if folders().next().is_some_and(|folder| FOLDERS_OF_A_TARGET.iter().any(|known| folder == *known)) {
        return false;
    }
    let is_of_the_kernel = folders().take_while(|&folder| folder != "include").last().is_some_and(|it| it == "linux");
    is_of_the_kernel || !(is_of_the_system || path.starts_with("/usr/include"))
}

/// Drops comments and the contents of literals.
fn logical_lines(text: &[u8]) -> Vec<String> {
    let text = String::from_utf8_lossy(text).replace("\r\n", "\n");
    let (mut lines, mut line, mut continued) = (Vec::new(), String::new(), 0);
    let mut rest = text.trim_start_matches('\u{feff}');
    while let Some(first) = rest.chars().next() {
        let skipped = skipped_len(rest);
        if skipped > 0 {
            continued += rest[..skipped].matches('\n').count();
            line.extend((first != '\\').then_some(' '));
        } else if first == '\n' {
            lines.push(core::mem::take(&mut line));
            lines.resize(lines.len() + core::mem::take(&mut continued), String::new());
        } else {
            line.push(first);
        }
        rest = &rest[skipped.max(first.len_utf8())..];
    }
    lines.push(line);
    lines
}
