//! The error of `Header`, `Check` and `Mirror`.

use std::path::Path;
use std::string::String;
use std::{fmt, format, io};

/// Why a file could not be written or a check did not pass.
///
/// `Debug` prints the same text as `Display`, so that a failed `unwrap` in a test reads well.
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// What kind of [`Error`] it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// C and Rust disagree on a type.
    Mismatch,
    /// The compiler is not installed.
    CompilerNotFound,
    /// The compiler rejects its flags or a header, or does not compile at all.
    CompilerFailed,
    /// The compiler does not find a header.
    HeaderNotFound,
    /// The headers do not define a type.
    TypeNotFound,
    /// A C type lacks a member that the Rust type has.
    MemberNotFound,
    /// One language cannot express a type of the other, or the compiler does not show enough of it.
    Unsupported,
    /// A name is a keyword, or is not a name in C at all.
    InvalidName,
    /// Two things would have one name in C.
    DuplicateName,
    /// The file on disk is missing, or is not what would be written.
    Stale,
    /// A check names no type, and so would always pass, or a mirror or one of its patterns comes to nothing.
    NothingToCheck,
    /// A build script, which has the host's layouts, is building for another target; `by_value` has a compiler for another
    /// target than this program's; or a mirror has both a peer and targets.
    WrongTarget,
    /// A file could not be read or written.
    Io,
}

impl Error {
    pub(super) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into() }
    }

    pub(super) fn io(action: &str, path: &Path, error: &io::Error) -> Self {
        Self::new(ErrorKind::Io, format!("cannot {action} {}: {error}", path.display()))
    }

    /// Says where the cause is.
    pub(super) fn within(self, place: fmt::Arguments<'_>) -> Self {
        Self::new(self.kind, format!("{place}: {}", self.message))
    }

    pub(super) fn and(self, other: &Self) -> Self {
        Self::new(self.kind, format!("{self}\n{other}"))
    }

    /// What kind of error it is.
    #[must_use]
    pub const fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
