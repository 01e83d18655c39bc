//! From a C header to Rust.
//!
//! For each reading, `select` finds the wanted types, `survey` decides what they need, and `build` makes a `model` of the
//! Rust items, with their `comments` and the `constants`. It then gets its `derives`. `merge` joins the models, and `print`
//! writes them. `reach` finds which other targets they are right for, and `guard` keeps the rest out.

mod build;
mod comments;
mod constants;
mod derives;
mod draft;
mod guard;
mod mentions;
mod merge;
mod mirrored;
mod model;
mod print;
mod reach;
mod readings;
mod rust_target;
mod select;
mod source;
mod staleness;
mod survey;
mod wishes;

use std::path::{Path, PathBuf};
use std::string::String;
use std::vec::Vec;
use std::{env, format};

pub use self::mirrored::Mirrored;
use self::print::Making;
use self::readings::{Reader, Readings};
use self::staleness::first_difference;
use self::wishes::{ForAType, Wishes};
use super::compiler::{Options, environment, option_methods, platform};
use super::{Error, ErrorKind, file};

/// Writes Rust types from a C or C++ header, with only the C compiler.
///
/// The result is a module's content, for `mod` or `include!`. It has the wanted types and all that they hold, under C's
/// names, with [`#[alignas]`](macro@crate::alignas) where C has a request. Functions are left to bindgen.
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
    wishes: Wishes,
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
    /// If none is added, the mirror has all the types that the [included](Self::include) headers themselves define. A header
    /// that defines none, such as a `wrapper.h`, stands for the library's headers that it includes.
    #[expect(clippy::should_implement_trait, reason = "it is named like `Header::add`")]
    pub fn add(mut self, c_type: impl Into<String>) -> Self {
        self.wishes.types.push(c_type.into());
        self
    }

    /// Adds every type that this file defines, or the files in this folder, as far as the headers include them.
    ///
    /// It is a path, or the end of one, such as `uv` or `linux/can.h`. A header that defines no type is then not followed.
    pub fn all_in(mut self, file_or_folder: impl AsRef<Path>) -> Self {
        self.wishes.all_in.push(file_or_folder.as_ref().into());
        self
    }

    /// Adds the macros whose names match, as constants. In the pattern, `*` stands for any text.
    ///
    /// The compiler evaluates them for each target, so casts, `sizeof` and other macros work. Numbers have C's types, and
    /// strings are `&CStr`. Other macros are passed over, and it is an error if no constant matches.
    ///
    /// ```
    /// # #[cfg(target_os = "linux")] {
    /// let rust = alignas::c::Mirror::new().include("linux/can.h").constants("CAN*_MTU").render()?;
    /// assert!(rust.contains("pub const CANFD_MTU: c_ulong = 72;"));
    /// # }
    /// # Ok::<(), alignas::c::Error>(())
    /// ```
    pub fn constants(mut self, pattern: impl Into<String>) -> Self {
        self.wishes.constants.push(pattern.into());
        self
    }

    /// Uses a Rust type from elsewhere, such as `libc::timespec` for `struct timespec`, and asserts its size and alignment.
    ///
    /// The path starts with a crate, `crate`, `self` or `super`. The type must be `Copy`, unless C's holds an atomic.
    pub fn external(mut self, c_type: impl Into<String>, path: impl Into<String>) -> Self {
        self.wishes.externals.push(ForAType { c_type: c_type.into(), path: path.into() });
        self
    }

    /// Adds a derive, such as `PartialEq` or `bytemuck::Pod`, to every struct and union that can have it. A comment on each
    /// other one says why not.
    ///
    /// `Default` gives C's `= {0}`. A derive that is not std's, serde's, bytemuck's or zerocopy's goes on every type.
    pub fn derive(mut self, path: impl Into<String>) -> Self {
        self.wishes.derives.push(path.into());
        self
    }

    /// Adds a derive to one struct or union of the mirror, and to those that it holds. It is an error if that cannot be.
    pub fn derive_for(mut self, c_type: impl Into<String>, path: impl Into<String>) -> Self {
        self.wishes.derives_for.push(ForAType { c_type: c_type.into(), path: path.into() });
        self
    }

    /// Whether each struct's holes become hidden bytes that start as zeros, as with `#[alignas(padding = zeroed)]`.
    ///
    /// A struct keeps its holes if the headers pass it by value and the bytes would change its registers.
    pub fn zeroed_padding(mut self, is_zeroed: bool) -> Self {
        self.wishes.zeroes_padding = is_zeroed;
        self
    }

    /// Whether the headers' comments become docs, as they do by default.
    pub fn comments(mut self, are_wanted: bool) -> Self {
        self.wishes.omits_comments = !are_wanted;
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
    /// If the compiler, a header or a type is missing, [`ErrorKind::NothingToCheck`] if the result would be empty or a
    /// pattern matches no constant, or [`ErrorKind::Unsupported`] if Rust cannot express a type.
    pub fn render(&self) -> Result<String, Error> {
        Ok(self.print(&self.read_all(&self.wishes)?, self.is_guarded()))
    }

    /// The source, with the names that it defines and the headers that were read.
    ///
    /// # Errors
    ///
    /// As for [`render`](Self::render).
    pub fn read(&self) -> Result<Mirrored, Error> {
        let readings = self.read_all(&self.wishes)?;
        Ok(Mirrored::new(self.print(&readings, self.is_guarded()), readings))
    }

    /// For a build script: writes the source to this file in `OUT_DIR`, and tells cargo of every header and environment
    /// variable that it depends on.
    ///
    /// Cargo then no longer runs the script again for any other file, unless the script names that too.
    ///
    /// ```no_run
    /// // For `include!(concat!(env!("OUT_DIR"), "/ring.rs"));`
    /// alignas::c::Mirror::new().include("ring.h").write_to_out_dir("ring.rs")?;
    /// # Ok::<(), alignas::c::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`write_if_changed`](Self::write_if_changed), or if there is no `OUT_DIR`.
    pub fn write_to_out_dir(&self, file_name: impl AsRef<Path>) -> Result<Mirrored, Error> {
        let Some(out_dir) = env::var_os("OUT_DIR").map(PathBuf::from) else {
            return Err(Error::new(
                ErrorKind::Io,
                "`OUT_DIR` is not set; outside a build script, use `write_if_changed`",
            ));
        };
        let mirrored = self.read()?;
        let triples: Vec<String> =
            self.targets.iter().chain(&self.peer).cloned().chain([platform::target_of_the_build()]).collect();
        mirrored.tell_cargo(&out_dir, &environment::variables(&triples, self.options.is_cpp))?;
        write_if_changed(&out_dir.join(file_name), mirrored.source())?;
        Ok(mirrored)
    }

    fn is_guarded(&self) -> bool {
        !self.is_for_any_target || self.peer.is_some()
    }

    fn read_all(&self, wishes: &Wishes) -> Result<Readings, Error> {
        if wishes.types.is_empty() && wishes.constants.is_empty() && self.options.headers.is_empty() {
            return Err(Error::new(ErrorKind::NothingToCheck, "the mirror names no header; add one with `include`"));
        }
        wishes.validate()?;
        let reader = Reader { options: &self.options, wishes };
        let readings = match (&self.peer, self.targets.is_empty()) {
            (None, true) => reader.by_default()?,
            (None, false) => reader.for_targets(&self.targets)?,
            (Some(peer), true) => reader.for_a_peer(peer)?,
            (Some(_), false) => {
                let message = "a peer's layout is the same on every target; name either a peer or targets";
                return Err(Error::new(ErrorKind::WrongTarget, message));
            }
        };
        readings.require_results(wishes)?;
        Ok(readings)
    }

    fn print(&self, Readings { each, names, guard, .. }: &Readings, is_guarded: bool) -> String {
        let Options { headers, is_cpp, .. } = &self.options;
        let making = Making { headers, is_cpp: *is_cpp, wanted: &self.wishes.types, targets: names };
        print::file(&making, guard.as_ref().filter(|_| is_guarded), &merge::merge(each))
    }

    /// Writes the source unless the file already has it, so that nothing is rebuilt in vain. Returns whether it wrote.
    ///
    /// It tells cargo nothing. In a build script, use [`write_to_out_dir`](Self::write_to_out_dir).
    ///
    /// # Errors
    ///
    /// As for [`render`](Self::render), or if the file cannot be written. It then keeps its old contents.
    pub fn write_if_changed(&self, path: impl AsRef<Path>) -> Result<bool, Error> {
        write_if_changed(path.as_ref(), &self.render()?)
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
        let (path, found) = (path.as_ref(), file::read(path.as_ref())?);
        let may_be_of_format_2 =
            self.targets.is_empty() && self.peer.is_none() && self.wishes.were_possible_in_format_2();
        let difference = if let Some(found) =
            found.as_ref().filter(|found| may_be_of_format_2 && staleness::is_of_format_2(found))
        {
            let readings =
                self.read_all(&Wishes { is_in_format_2: true, omits_comments: true, ..self.wishes.clone() })?;
            Some(staleness::first_difference_in_code(found, &self.print(&readings, false)))
        } else {
            let expected = self.render()?;
            found.map(|found| first_difference(&found, &expected))
        };
        let problem = match difference {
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

fn write_if_changed(path: &Path, source: &str) -> Result<bool, Error> {
    file::write_if_changed(path, source, |old, new| first_difference(old, new).is_some())
}
