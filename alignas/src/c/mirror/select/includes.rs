//! Which files were read, and which included which.

use std::collections::HashMap;
use std::ffi::OsStr;
use std::fs;
use std::path::{self, Path, PathBuf};
use std::string::String;
use std::vec::Vec;

use crate::c::compiler::is_scratch;
use crate::c::declarations::directives::{self, Directive};

/// An index into [`Includes::files`].
pub(super) type FileId = usize;

#[derive(Default)]
pub(super) struct Includes {
    /// In the order in which they were first read.
    pub(super) files: Vec<File>,
    /// What our own source includes.
    named: Vec<Include>,
    by_canonical_path: HashMap<PathBuf, FileId>,
}

pub(super) struct File {
    /// As the compiler found it, but absolute.
    pub(super) path: PathBuf,
    pub(super) canonical: PathBuf,
    /// Its folder is that of the C library, the kernel or the compiler, which holds unrelated headers.
    pub(super) is_among_the_systems: bool,
    pub(super) includes: Vec<Include>,
}

pub(super) struct Include {
    pub(super) name: String,
    pub(super) is_quoted: bool,
    pub(super) file: FileId,
}

/// An `#include` whose file is still to be found.
struct Pending<'a> {
    /// `None` for our own source.
    includer: Option<FileId>,
    /// With its quotes or brackets.
    operand: &'a [u8],
}

impl Includes {
    pub(super) fn of(preprocessed: &[u8]) -> Self {
        let (mut this, mut by_spelling) = (Self::default(), HashMap::<&[u8], Option<FileId>>::new());
        let (mut current, mut pending) = (None, None::<Pending<'_>>);
        for line in directives::of(preprocessed) {
            match line.directive {
                Directive::Marker { .. } => {
                    let file = *by_spelling.entry(line.file).or_insert_with(|| this.add(&directives::path(line.file)));
                    if let Some(pending) = pending.take_if(|_| file != current) {
                        this.resolve(&pending, file);
                    }
                    current = file;
                }
                Directive::Include(operand) => {
                    if let Some(skipped) = pending.replace(Pending { includer: current, operand }) {
                        this.resolve(&skipped, None);
                    }
                }
                _ => {}
            }
        }
        if let Some(skipped) = pending {
            this.resolve(&skipped, None);
        }
        this
    }

    /// `None` for a file of ours, and for a name such as `<built-in>`.
    fn add(&mut self, path: &Path) -> Option<FileId> {
        let canonical = fs::canonicalize(path).ok().filter(|it| it.is_file() && !is_scratch(path))?;
        let path = path::absolute(path).ok()?;
        Some(*self.by_canonical_path.entry(canonical.clone()).or_insert_with(|| {
            let is_among_the_systems = ["stdio.h", "stddef.h"].iter().any(|name| path.with_file_name(name).is_file());
            self.files.push(File { path, canonical, is_among_the_systems, includes: Vec::new() });
            self.files.len() - 1
        }))
    }

    /// `next` is the file that the text goes on with. A header that its guard keeps out leaves no marker.
    fn resolve(&mut self, &Pending { includer, operand }: &Pending<'_>, next: Option<FileId>) {
        let name = String::from_utf8_lossy(&operand[1..operand.len() - 1]).into_owned();
        let (is_quoted, own_name) = (operand[0] == b'"', Path::new(&name).file_name());
        let is_named_so = |&file: &FileId| self.files[file].path.file_name() == own_name;
        let beside = || self.find(&self.files[includer.filter(|_| is_quoted)?].path.with_file_name("").join(&name));
        let Some(file) = next.filter(is_named_so).or_else(beside).or_else(|| self.ending_in(name.as_ref())) else {
            return;
        };
        let includes = includer.map_or(&mut self.named, |includer| &mut self.files[includer].includes);
        includes.push(Include { name, is_quoted, file });
    }

    /// The one with the shortest such path, or else the file itself.
    pub(super) fn ending_in(&self, name: &Path) -> Option<FileId> {
        let last = name.file_name().map_or(&[][..], OsStr::as_encoded_bytes);
        let is_it = |path: &Path| path.as_os_str().as_encoded_bytes().ends_with(last) && path.ends_with(name);
        let candidates = (0..self.files.len()).filter(|&file| is_it(&self.files[file].path));
        candidates.min_by_key(|&file| self.files[file].path.components().count()).or_else(|| self.find(name))
    }

    pub(super) fn find(&self, path: &Path) -> Option<FileId> {
        self.by_canonical_path.get(&fs::canonicalize(path).ok()?).copied()
    }

    /// The file that one of the mirror's own headers stands for.
    pub(super) fn of_header(&self, name: &str) -> Option<FileId> {
        let include = self.named.iter().find(|include| include.name == name);
        include.map(|include| include.file).or_else(|| self.ending_in(name.as_ref()))
    }
}
