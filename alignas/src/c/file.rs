//! A generated file on disk.

use std::io::{self, Write};
use std::path::Path;
use std::string::String;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{format, fs, process};

use crate::c::Error;

/// The text as we would have written it, whatever git or an editor made of it. `None` if there is no file.
pub(super) fn read(path: &Path) -> Result<Option<String>, Error> {
    match fs::read(path) {
        Ok(bytes) => Ok(Some(String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}').replace("\r\n", "\n"))),
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        Err(error) => Err(Error::io("read", path, &error)),
    }
}

/// Writes `text` if the file is missing or `differs` from it. True if it did.
pub(super) fn write_if_changed(path: &Path, text: &str, differs: fn(&str, &str) -> bool) -> Result<bool, Error> {
    let has_changed = read(path)?.is_none_or(|old| differs(&old, text));
    if has_changed {
        replace(path, text).map_err(|error| Error::io("write", path, &error))?;
    }
    Ok(has_changed)
}

/// Writes a neighbour and renames it, so that a failure or a concurrent compiler never sees half a file.
fn replace(path: &Path, text: &str) -> io::Result<()> {
    static SERIAL: AtomicUsize = AtomicUsize::new(0);

    // Through a symbolic link, not over it.
    let dangling = |_| fs::read_link(path).map(|target| path.with_file_name("").join(target));
    let path = fs::canonicalize(path).or_else(dangling).unwrap_or_else(|_| path.into());
    let permissions = fs::metadata(&path).map(|old| old.permissions()).ok();
    if permissions.as_ref().is_some_and(fs::Permissions::readonly) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only"));
    }
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder)?;
    }
    let draft = path.with_file_name(format!(".alignas-{}-{}", process::id(), SERIAL.fetch_add(1, Ordering::Relaxed)));
    let mut file = fs::File::create_new(&draft)?;
    let written = file.write_all(text.as_bytes()).and_then(|()| {
        permissions.map_or(Ok(()), |permissions| file.set_permissions(permissions))?;
        file.sync_all()?;
        fs::rename(&draft, &path)
    });
    written.inspect_err(|_| drop(fs::remove_file(&draft)))
}
