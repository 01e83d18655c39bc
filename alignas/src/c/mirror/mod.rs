//! From a C header to Rust.
//!
//! For each reading, `select` finds the wanted types, `survey` decides what they need, and `build` makes a `model` of the
//! Rust items. `merge` joins the models, and `print` writes them. `reach` finds which other targets they are right for, and
//! `guard` keeps the rest out.

mod build;
mod guard;
mod merge;
mod model;
mod print;
mod reach;
mod readings;
mod rust_target;
mod select;
mod staleness;
mod suggest;
mod survey;

use std::format;
use std::path::Path;
use std::string::String;
use std::vec::Vec;

use self::print::Making;
use self::readings::{Reader, Readings};
use self::staleness::first_difference;
use super::compiler::{Options, option_methods};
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
/// build script it compiles for the target that is being built. On another target the result is right, or a compile error
/// that asks for [`target`](Self::target).
#[derive(Clone, Debug, Default)]
#[must_use = "a mirror does nothing until it is rendered"]
pub struct Mirror {
    options: Options,
    wanted: Vec<String>,
    derives: Vec<String>,
    targets: Vec<String>,
    is_for_any_target: bool,
    peer: Option<String>,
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

    /// Reads the headers for this Rust target too, such as `aarch64-unknown-linux-gnu`. The file then serves just the
    /// targets that are named, with assertions for each, and is a compile error on any other.
    ///
    /// Its compiler is the one in `CC_aarch64_unknown_linux_gnu`, or else the usual cross compiler. A clang that is named
    /// with [`compiler`](Self::compiler) serves all targets. rustc has to be installed, since it describes them.
    pub fn target(mut self, triple: impl Into<String>) -> Self {
        let triple = triple.into();
        if !self.targets.contains(&triple) {
            self.targets.push(triple);
        }
        self
    }

    /// Whether to leave out the compile error for the targets that were not read. They may then get a wrong layout, so
    /// check it there, as with [`Check::exact`](super::Check::exact).
    pub fn any_target(mut self, is_for_any_target: bool) -> Self {
        self.is_for_any_target = is_for_any_target;
        self
    }

    /// Gives the types this Rust target's layout on every host: that of another process, a guest or a device.
    ///
    /// Pointers and `long` become integers of the peer's width. A host with another byte order gets a compile error. The
    /// compiler is found as for [`target`](Self::target), which this excludes.
    pub fn peer(mut self, triple: impl Into<String>) -> Self {
        self.peer = Some(triple.into());
        self
    }

    /// The Rust source. The same headers, compiler and flags always give the same text.
    ///
    /// # Errors
    ///
    /// If the compiler, a header or a type is missing, or [`ErrorKind::Unsupported`] if Rust cannot express a type.
    pub fn render(&self) -> Result<String, Error> {
        Ok(self.print(&self.read_all()?, self.is_guarded()))
    }

    fn is_guarded(&self) -> bool {
        !self.is_for_any_target || self.peer.is_some()
    }

    fn read_all(&self) -> Result<Readings, Error> {
        if self.wanted.is_empty() && self.options.headers.is_empty() {
            return Err(Error::new(ErrorKind::NothingToCheck, "the mirror names no header; add one with `include`"));
        } else if let Some(path) = self.derives.iter().find(|path| !names::rust::is_path(path)) {
            return Err(Error::new(
                ErrorKind::InvalidName,
                format!("`{}` is not the name of a derive", path.escape_debug()),
            ));
        }
        let reader = Reader { options: &self.options, wanted: &self.wanted, derives: &self.derives };
        match (&self.peer, self.targets.is_empty()) {
            (None, true) => reader.by_default(),
            (None, false) => reader.for_targets(&self.targets),
            (Some(peer), true) => reader.for_a_peer(peer),
            (Some(_), false) => {
                let message = "a peer's layout is the same on every target; name either a peer or targets";
                Err(Error::new(ErrorKind::WrongTarget, message))
            }
        }
    }

    fn print(&self, Readings { each, names, guard }: &Readings, is_guarded: bool) -> String {
        let Options { headers, is_cpp, .. } = &self.options;
        let making = Making { headers, is_cpp: *is_cpp, wanted: &self.wanted, targets: names };
        print::file(&making, guard.as_ref().filter(|_| is_guarded), &merge::merge(each))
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
    /// A file in format 2, from before the compile error for other targets, passes if its declarations are the same.
    ///
    /// # Errors
    ///
    /// As for [`render`](Self::render), or [`ErrorKind::Stale`] with the first line that differs.
    pub fn verify(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let (path, readings) = (path.as_ref(), self.read_all()?);
        let difference = |found: String| {
            if staleness::is_of_format_2(&found) && self.targets.is_empty() && self.peer.is_none() {
                return staleness::first_difference_in_code(&found, &self.print(&readings, false));
            }
            first_difference(&found, &self.print(&readings, self.is_guarded()))
        };
        let problem = match file::read(path)?.map(difference) {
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
