//! From a C header to Rust: has the compiler compare the layouts.

mod compare;
mod compiler;
mod cure;
mod probe;

use std::ffi::OsString;
use std::format;
use std::path::{Path, PathBuf};
use std::string::String;
use std::vec::Vec;

use self::compiler::Compiler;
use self::probe::{Probe, Step};
use super::{Error, ErrorKind, platform};
#[cfg(doc)]
use crate::CLayout;
use crate::TypeLayout;
use crate::layout::describe::Declarable;

/// Has the C or C++ compiler compare [`CLayout`] types with those of existing headers.
///
/// It compares size, alignment, and each field's offset and size. It runs in a plain `#[test]`, needs no
/// build script, and only compiles: no C code is run. The compiler is chosen by the [`cc`] crate, so
/// `CC`, `CFLAGS`, `CXX` and `CXXFLAGS` apply.
///
/// ```
/// # #[cfg(target_os = "linux")] {
/// use alignas::{CLayout, alignas, c::Check};
///
/// #[alignas]
/// #[derive(CLayout)]
/// struct Frame {
///     #[c_layout(name = "can_id")]
///     id: u32,
///     len: u8,
///     #[alignas(8)]
///     data: [u8; 64],
/// }
///
/// Check::new().include("linux/can.h").same::<Frame>("struct canfd_frame").run()?;
/// # }
/// # Ok::<(), alignas::c::Error>(())
/// ```
///
/// Only the named types are compared, so name nested ones too. A C member that the Rust type leaves out
/// goes unnoticed if it lies in Rust's padding, as three do above. An enum's values are not compared.
///
/// Rust's numbers are always those of the running program. A cross compiler changes only C's.
#[derive(Clone, Debug, Default)]
#[must_use = "a check does nothing until it is run"]
pub struct Check {
    headers: Vec<PathBuf>,
    include_dirs: Vec<PathBuf>,
    defines: Vec<(String, String)>,
    flags: Vec<OsString>,
    compiler: Option<PathBuf>,
    is_cpp: bool,
    pairs: Vec<(&'static TypeLayout, String)>,
}

impl Check {
    /// A check of nothing yet, as C.
    pub fn new() -> Self {
        Self::default()
    }

    /// Includes a header, after the earlier ones. It is sought in the [include folders](Self::include_dir),
    /// then in the current folder, which for a test is its package's, and then in the system's.
    pub fn include(mut self, header: impl AsRef<Path>) -> Self {
        self.headers.push(header.as_ref().into());
        self
    }

    /// Adds a folder in which to seek headers.
    pub fn include_dir(mut self, folder: impl AsRef<Path>) -> Self {
        self.include_dirs.push(folder.as_ref().into());
        self
    }

    /// Defines a macro. As with `-D`, `None` makes it 1.
    pub fn define<'a>(mut self, name: &str, value: impl Into<Option<&'a str>>) -> Self {
        self.defines.push((name.into(), value.into().unwrap_or("1").into()));
        self
    }

    /// Passes one more argument to the compiler, such as `-std=c++20`.
    pub fn flag(mut self, flag: impl Into<OsString>) -> Self {
        self.flags.push(flag.into());
        self
    }

    /// Uses this compiler, whatever `CC` or `CXX` says.
    pub fn compiler(mut self, program: impl AsRef<Path>) -> Self {
        self.compiler = Some(program.as_ref().into());
        self
    }

    /// Whether to compile as C++.
    pub fn cpp(mut self, is_cpp: bool) -> Self {
        self.is_cpp = is_cpp;
        self
    }

    /// Requires `T` to have the layout of `c_type`, such as `struct ring`, `ring_t` or `net::Ring<4>`.
    ///
    /// `T` is a [`CLayout`] type, or a struct that derives it and ends in a slice. An [`Aligned`](crate::Aligned)
    /// or [`Packed`](crate::Packed) struct is taken to be one C struct, with the inner one's fields.
    pub fn same<T: Declarable + ?Sized>(mut self, c_type: impl Into<String>) -> Self {
        self.pairs.push((T::DECLARED, c_type.into()));
        self
    }

    /// Compiles the headers once, for all the types. Only a failure takes more runs, to find its cause.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Mismatch`] lists every difference with both numbers. A missing compiler, header, type
    /// or member has an [`ErrorKind`] of its own.
    pub fn run(&self) -> Result<(), Error> {
        if self.pairs.is_empty() {
            return Err(Error::new(
                ErrorKind::NothingToCheck,
                "the check names no type; add `.same::<T>(\"struct t\")`",
            ));
        }
        platform::reject_cross_build_script()?;
        let probe = Probe::new(self)?;
        let compiler = Compiler::new(self)?;
        let Err(refusal) = compiler.vouches_for(&probe.assertions())? else { return Ok(()) };

        let Some(object) = compiler.object(&probe.measurements(probe.steps.len()))? else {
            return Err(explain(&probe, &compiler)?);
        };
        match probe.read(&object).map(|measured| compare::report(&self.pairs, &measured)) {
            Some(report) if !report.is_empty() => Err(Error::new(ErrorKind::Mismatch, report)),
            _ => Err(Error::new(ErrorKind::CompilerFailed, format!("the compiler refused the check:\n{refusal}"))),
        }
    }
}

/// Finds the first step that does not compile, by bisection: compilers' messages differ too much to parse.
fn explain(probe: &Probe<'_>, compiler: &Compiler) -> Result<Error, Error> {
    let (mut compiles, mut fails) = (0, probe.steps.len());
    if let Err(output) = compiler.accepts(&probe.measurements(0))? {
        return Ok(Error::new(ErrorKind::CompilerFailed, format!("the compiler fails without any header:\n{output}")));
    }
    while fails - compiles > 1 {
        let middle = compiles.midpoint(fails);
        *if compiler.accepts(&probe.measurements(middle))?.is_ok() { &mut compiles } else { &mut fails } = middle;
    }
    let Err(output) = compiler.accepts(&probe.measurements(fails))? else {
        return Ok(Error::new(
            ErrorKind::CompilerFailed,
            "the compiler accepts the headers, but writes no object file",
        ));
    };

    let (kind, cause) = match probe.steps[fails - 1] {
        Step::Include(header) if compiler.accepts(&probe::is_absent(header))?.is_ok() => {
            (ErrorKind::HeaderNotFound, format!("header `{header}` was not found; add its folder with `include_dir`"))
        }
        Step::Include(header) => (ErrorKind::CompilerFailed, format!("header `{header}` does not compile")),
        Step::Type { c_type, .. } => (
            ErrorKind::TypeNotFound,
            format!(
                "the headers do not define the type `{c_type}`; check the name, and whether it needs `struct` or `union`"
            ),
        ),
        Step::Member { c_type, field, .. } => (
            ErrorKind::MemberNotFound,
            format!(
                "`{c_type}` has no member `{}` that is public, {}; give its C name with `#[c_layout(name = \"..\")]`, \
                 or mark it `#[c_layout(unchecked)]` if it stands for padding, bit-fields or an anonymous union",
                field.c_name(),
                if probe::flexible_element(field).is_some() { "and an array" } else { "sized and no bit-field" },
            ),
        ),
    };
    Ok(Error::new(kind, format!("{cause}\n\n{output}")))
}
