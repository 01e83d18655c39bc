//! A folder for the compiler's files.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::string::String;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{env, format, fs, io, process};

use crate::c::Error;

/// A new folder, removed when dropped.
pub(super) struct Scratch(pub(super) PathBuf);

impl Scratch {
    pub(super) fn new() -> Result<Self, Error> {
        static SERIAL: AtomicUsize = AtomicUsize::new(0);
        loop {
            let path = env::temp_dir().join(format!("{}{}", prefix(), SERIAL.fetch_add(1, Ordering::Relaxed)));
            match fs::create_dir(&path) {
                Ok(()) => return Ok(Self(path)),
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
                Err(error) => return Err(Error::io("create", &path, &error)),
            }
        }
    }

    pub(super) fn write(&self, name: &str, text: &str) -> Result<PathBuf, Error> {
        let path = self.0.join(name);
        fs::write(&path, text).map_err(|error| Error::io("write", &path, &error))?;
        Ok(path)
    }
}

fn prefix() -> String {
    format!("alignas-{}-", process::id())
}

/// Whether the file is in one of this process's folders.
pub(in crate::c) fn is_scratch(path: &Path) -> bool {
    let is_one = |folder: &OsStr| {
        folder.to_str().and_then(|it| it.strip_prefix(&prefix())).is_some_and(|it| it.parse::<usize>().is_ok())
    };
    path.iter().rev().take(3).any(is_one)
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}
