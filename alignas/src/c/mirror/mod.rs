//! From a C header to Rust.
//!
//! For each reading, `select` finds the wanted types, `survey` decides what they need, and `build` makes a `model` of the
//! Rust items. `merge` joins the models, and `print` writes them.

mod build;
mod merge;
mod model;
mod print;
mod readings;
mod select;
mod suggest;
mod survey;

use std::format;
use std::path::Path;
use std::string::String;
use std::vec::Vec;

use super::compiler::{Compiler, Options, option_methods, platform};
use super::declarations::Target;
use super::{Error, ErrorKind, file, names};

/// Writes Rust types from a C or C++ header, with only the C compiler.
///
/// The result is a module's content, for `mod` or `include!`. It has the wanted types and all that they hold, under C's
/// names, with [`#[alignas]`](macro@crate::alignas) where C has a request. Functions and macros are left out.
///
/// ```
/// # #[cfg(target_os = "linux")] {
/// let rust = alignas::c::Mirror::new().include("linux/can.h").add("struct canfd_frame").render()?;
/// assert!(rust.contains("#[alignas(8)]\n        pub data: [u8; 64],"));
/// # }
/// # Ok::<(), alignas::c::Error>(())
/// ```
///
/// The compiler is found and given its flags as for [`Check`](super::Check), and must be gcc, clang or clang-cl. In a
/// build script it compiles for the target that is being built.
#[derive(Clone, Debug, Default)]
#[must_use = "a mirror does nothing until it is rendered"]
pub struct Mirror {
    options: Options,
    wanted: Vec<String>,
    derives: Vec<String>,
}

impl Mirror {
    /// A mirror of nothing yet, as C.
    pub fn new() -> Self {
        Self::default()
    }

    option_methods!();

    /// Adds a type, such as `struct ring`, `ring_t` or `net::Ring<4>`, and all that it holds by value.
    ///
    /// If none is added, the mirror has all the types that the [included](Self::include) headers themselves define.
    #[expect(clippy::should_implement_trait, reason = "it is named like `Header::add`")]
    pub fn add(mut self, c_type: impl Into<String>) -> Self {
        self.wanted.push(c_type.into());
        self
    }

    /// Adds a derive, such as `PartialEq` or `bytemuck::Zeroable`, to every struct and union.
    ///
    /// One of std's or serde's is left off the types that cannot have it, as `Eq` is if they hold a float.
    pub fn derive(mut self, path: impl Into<String>) -> Self {
        self.derives.push(path.into());
        self
    }

    /// The Rust source. The same headers, compiler and flags always give the same text.
    ///
    /// # Errors
    ///
    /// If the compiler, a header or a type is missing, or [`ErrorKind::Unsupported`] if Rust cannot express a type.
    pub fn render(&self) -> Result<String, Error> {
        if self.wanted.is_empty() && self.options.headers.is_empty() {
            return Err(Error::new(ErrorKind::NothingToCheck, "the mirror names no header; add one with `include`"));
        } else if let Some(path) = self.derives.iter().find(|path| !names::rust::is_path(path)) {
            return Err(Error::new(
                ErrorKind::InvalidName,
                format!("`{}` is not the name of a derive", path.escape_debug()),
            ));
        }
        let compiler = Compiler::new(&self.options, &platform::target_of_the_build())?;
        let readings = readings::of(&compiler, &self.wanted, &self.derives)?;
        let targets: Vec<Target> = readings.iter().map(|reading| reading.module.target).collect();
        Ok(print::file(&self.options.headers, &targets, &merge::merge(&readings)))
    }

    /// Writes the source unless the file already has it, so that nothing is rebuilt in vain. Returns whether it wrote.
    ///
    /// # Errors
    ///
    /// As for [`render`](Self::render), or if the file cannot be written. It then keeps its old contents.
    pub fn write_if_changed(&self, path: impl AsRef<Path>) -> Result<bool, Error> {
        file::write_if_changed(path.as_ref(), &self.render()?, |old, new| first_difference(old, new).is_some())
    }

    /// Fails if the file is not what [`write_if_changed`](Self::write_if_changed) would write: a test for a committed
    /// mirror. Line ends and a byte-order mark make no difference, and rustfmt leaves the file alone.
    ///
    /// # Errors
    ///
    /// As for [`render`](Self::render), or [`ErrorKind::Stale`] with the first line that differs.
    pub fn verify(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let (path, expected) = (path.as_ref(), self.render()?);
        let problem = match file::read(path)?.map(|found| first_difference(&found, &expected)) {
            Some(None) => return Ok(()),
            Some(Some(difference)) => format!("is stale: {difference}"),
            None => "does not exist".into(),
        };
        Err(Error::new(
            ErrorKind::Stale,
            format!("{} {problem}\nwrite it with `Mirror::write_if_changed`", path.display()),
        ))
    }
}

fn first_difference(found: &str, expected: &str) -> Option<String> {
    let (mut found, mut expected) = (found.trim_end().lines(), expected.trim_end().lines());
    let pairs = (1..).map(|number| (number, found.next(), expected.next()));
    let (number, found, expected) = pairs.take_while(|&(_, a, b)| a.or(b).is_some()).find(|(_, a, b)| a != b)?;
    let quoted = |line: Option<&str>| line.map_or("the end of the file".into(), |line| format!("`{}`", line.trim()));
    Some(format!("at line {number} it has {}, where {} belongs", quoted(found), quoted(expected)))
}
