//! From Rust types to a C header.

mod body;
mod comment;
mod constant;
mod declarator;
mod definitions;
mod difference;
mod flexible;
mod foreign;
mod frame;
mod packing;
mod packing_macros;
mod tokens;

use std::format;
use std::path::Path;
use std::string::String;
use std::vec::Vec;

use self::constant::{Constant, Number};
use self::definitions::Definitions;
use super::compiler::platform;
use super::{Error, ErrorKind, file, names};
#[cfg(doc)]
use crate::CLayout;
use crate::TypeLayout;
use crate::layout::describe::Declarable;

/// Writes a header for C11, C23 and C++11 or later, from [`CLayout`] types.
///
/// The header defines the types that were added and all that they use, and asserts every size, alignment
/// and offset. The numbers are those of the target that this program is built for, so where the
/// layouts differ the header refuses to compile. The same types always give the same text.
///
/// ```
/// use alignas::{CLayout, alignas, c::Header};
///
/// #[alignas]
/// #[derive(CLayout)]
/// #[c_layout(name = "ring")]
/// struct Ring {
///     head: u32,
///     #[alignas(64)]
///     tail: u32,
/// }
///
/// let text = Header::new("RING_H").add::<Ring>().render()?;
/// assert!(text.contains("typedef struct ring {\n    uint32_t head;\n    alignas(64) uint32_t tail;\n} ring;"));
/// # Ok::<(), alignas::c::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Header {
    guard: String,
    constants: Vec<(String, Constant)>,
    types: Vec<&'static TypeLayout>,
}

/// Users have committed headers in each of these, so `verify` takes them all.
#[derive(Clone, Copy, Default, PartialEq)]
enum Format {
    /// Includes `<atomic>` with the includer's linkage, and doubles the stars of `/** .. */` docs.
    First,
    /// Does not notice a guard that the compiler has defined, and has no requests for 32-bit ARM.
    Second,
    #[default]
    Current,
}

impl Header {
    /// An empty header with this include guard, which is also the prefix of its helper macros.
    pub fn new(guard: impl Into<String>) -> Self {
        Self { guard: guard.into(), constants: Vec::new(), types: Vec::new() }
    }

    /// Adds a type, and the types that it holds or points to.
    ///
    /// `T` is a [`CLayout`] type, or a struct that derives it and ends in a slice.
    pub fn add<T: Declarable + ?Sized>(mut self) -> Self {
        self.types.push(T::DECLARED);
        self
    }

    /// Adds a macro with this integer or float, before the types.
    ///
    /// It has the type that corresponds to the Rust one, and works in C's constant expressions. An integer also works in `#if`.
    ///
    /// ```
    /// const CAP: usize = 256;
    ///
    /// let text = alignas::c::Header::new("RING_H").constant("RING_CAP", CAP).render()?;
    /// assert!(text.contains("#define RING_CAP ((size_t)+256u)"));
    /// # Ok::<(), alignas::c::Error>(())
    /// ```
    pub fn constant(mut self, name: impl Into<String>, value: impl Number) -> Self {
        self.constants.push((name.into(), value.in_c()));
        self
    }

    /// The text of the header.
    ///
    /// # Errors
    ///
    /// If C cannot express a type, a name is a keyword of C or C++, or two things have one name. Also in a
    /// build script that is building for another target.
    pub fn render(&self) -> Result<String, Error> {
        self.render_in(Format::Current)
    }

    fn render_in(&self, format: Format) -> Result<String, Error> {
        platform::reject_cross_build_script()?;
        if let Some(objection) = names::objection_to_macro(&self.guard) {
            let message =
                format!("the include guard `{}` {objection}; choose one like `RING_H`", self.guard.escape_debug());
            return Err(Error::new(ErrorKind::InvalidName, message));
        }
        let mut definitions = Definitions::new(&self.guard, format);
        definitions.add_constants(&self.constants)?;
        let (body, needs) = definitions.of(&self.types)?;
        Ok(frame::around(&body, &self.guard, &needs, format))
    }

    /// Writes the header unless the file already has this text, however it is formatted, so that nothing is rebuilt
    /// in vain. Returns whether it wrote.
    ///
    /// # Errors
    ///
    /// As for [`render`](Self::render), or if the file cannot be written. It then keeps its old contents.
    pub fn write_if_changed(&self, path: impl AsRef<Path>) -> Result<bool, Error> {
        file::write_if_changed(path.as_ref(), &self.render()?, |old, new| difference::first(old, new).is_some())
    }

    /// Fails if the file is not what [`write_if_changed`](Self::write_if_changed) would write: a test
    /// for a committed header. Formatting makes no difference: spacing, line ends, a byte-order mark, the order of
    /// neighbouring includes, and comments other than the words of docs. What an earlier version wrote for the same
    /// types passes too.
    ///
    /// # Errors
    ///
    /// As for [`render`](Self::render), or [`ErrorKind::Stale`] with the first line that differs.
    pub fn verify(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let (path, expected) = (path.as_ref(), self.render()?);
        let problem = match file::read(path)? {
            Some(found) => {
                let Some(mut latest) = difference::first(&found, &expected) else { return Ok(()) };
                for format in [Format::Second, Format::First] {
                    let Some(other) = difference::first(&found, &self.render_in(format)?) else { return Ok(()) };
                    // The file is in the format that it follows for longest.
                    if other.line > latest.line {
                        latest = other;
                    }
                }
                format!("is stale: {}", latest.description)
            }
            None => "does not exist".into(),
        };
        let message = format!("{} {problem}\nwrite it with `Header::write_if_changed`", path.display());
        Err(Error::new(ErrorKind::Stale, message))
    }
}
