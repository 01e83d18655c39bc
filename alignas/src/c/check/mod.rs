//! From a C header to Rust: has the compiler compare the layouts.

#[cfg_attr(not(any(target_os = "linux", target_os = "macos", target_os = "freebsd")), path = "by_value/unsupported.rs")]
mod by_value;
mod cure;
mod exact;
mod measured;
mod same;

use std::string::String;
use std::vec::Vec;

use super::compiler::{Compiler, Options, option_methods, platform};
use super::{Error, ErrorKind};
use crate::layout::describe::Declarable;
use crate::{CLayout, TypeLayout};

/// Has the C or C++ compiler compare [`CLayout`] types with those of existing headers.
///
/// [`exact`](Self::exact) compares everything that the two declarations say, and [`same`](Self::same) only the
/// layout. A check runs in a plain `#[test]`, and needs no build script. Only [`by_value`](Self::by_value) runs any
/// C code.
///
/// The compiler is chosen by the [`cc`] crate, so `CC` and `CXX` apply. It gets `CPPFLAGS`, then `CFLAGS` or
/// `CXXFLAGS`, and what is said here overrides them all.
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
///     flags: u8,
///     #[c_layout(unchecked)]
///     reserved: [u8; 2],
///     #[alignas(8)]
///     data: [u8; 64],
/// }
///
/// Check::new().include("linux/can.h").exact::<Frame>("struct canfd_frame").run()?;
/// # }
/// # Ok::<(), alignas::c::Error>(())
/// ```
///
/// Rust's numbers are always those of the running program. A cross compiler changes only C's.
#[derive(Clone, Debug, Default)]
#[must_use = "a check does nothing until it is run"]
pub struct Check {
    options: Options,
    same: Vec<(&'static TypeLayout, String)>,
    exact: Vec<(&'static TypeLayout, String)>,
    by_value: Vec<by_value::Sample>,
}

impl Check {
    /// A check of nothing yet, as C.
    pub fn new() -> Self {
        Self::default()
    }

    option_methods!();

    /// Requires `T` to agree with `c_type`, such as `struct ring`, `ring_t` or `net::Ring<4>`, in every respect.
    ///
    /// Beyond what [`same`](Self::same) compares, that is each field's type, the types that `T` holds or points to,
    /// the values of enums, and the members that Rust lacks. It reads the DWARF of gcc, clang or clang-cl, for an ELF,
    /// Mach-O or COFF target. Whatever it cannot see is an error.
    pub fn exact<T: Declarable + ?Sized>(mut self, c_type: impl Into<String>) -> Self {
        self.exact.push((T::DECLARED, c_type.into()));
        self
    }

    /// Requires `T` to have the layout of `c_type`: its size, its alignment, and each Rust field's offset and size.
    ///
    /// This works with any compiler. It looks at no other type, and misses a C member that lies in Rust's padding.
    ///
    /// `T` is a [`CLayout`] type, or a struct that derives it and ends in a slice. An [`Aligned`](crate::Aligned)
    /// or [`Packed`](crate::Packed) struct is taken to be one C struct, with the inner one's fields.
    pub fn same<T: Declarable + ?Sized>(mut self, c_type: impl Into<String>) -> Self {
        self.same.push((T::DECLARED, c_type.into()));
        self
    }

    /// Requires `T` to arrive when it is passed by value as a `c_type`. This is the one check that runs code.
    ///
    /// It compares the layouts as [`same`](Self::same) does, and builds a shared library from the headers. A forked
    /// child then passes `sample` to C and back, as a result and in several places among integer and float arguments.
    /// Every field must arrive bit for bit, and so must those arguments. The calls are repeated with other numbers in
    /// the fields, so any sample will do, but of an enum with fields only the sample's variant is compared.
    ///
    /// ```
    /// # #[cfg(target_os = "linux")] {
    /// use std::ffi::c_int;
    ///
    /// use alignas::{CLayout, c::Check};
    ///
    /// #[derive(Clone, Copy, CLayout)]
    /// #[repr(C)]
    /// struct Division {
    ///     quot: c_int,
    ///     rem: c_int,
    /// }
    ///
    /// Check::new().include("stdlib.h").by_value("div_t", Division { quot: 7, rem: 2 }).run()?;
    /// # }
    /// # Ok::<(), alignas::c::Error>(())
    /// ```
    ///
    /// A call that is garbled or crashes is a [`Mismatch`](ErrorKind::Mismatch), and a compiler for another target
    /// than this program's is [`WrongTarget`](ErrorKind::WrongTarget). It needs a dynamically linked program on Linux,
    /// macOS or FreeBSD, and a type of at most 4 KiB. Anything else is [`Unsupported`](ErrorKind::Unsupported).
    pub fn by_value<T: CLayout + Copy>(mut self, c_type: impl Into<String>, sample: T) -> Self {
        self.by_value.push(by_value::Sample::new(c_type.into(), sample));
        self
    }

    /// Compares all the types. The number of compiler runs does not grow with that of the types that pass.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Mismatch`] lists every difference with both sides. A missing compiler, header or type has an
    /// [`ErrorKind`] of its own, as has a member that `same` misses, and what `exact` cannot see is
    /// [`Unsupported`](ErrorKind::Unsupported).
    pub fn run(&self) -> Result<(), Error> {
        if self.same.is_empty() && self.exact.is_empty() && self.by_value.is_empty() {
            let message = "the check names no type; add `.exact::<T>(\"struct t\")` or `.same::<T>(\"struct t\")`";
            return Err(Error::new(ErrorKind::NothingToCheck, message));
        }
        platform::reject_cross_build_script()?;
        let compiler = Compiler::new(&self.options, platform::TARGET)?;
        let same = if self.same.is_empty() { Ok(()) } else { same::run(&compiler, &self.same) };
        let declarations = match same {
            _ if self.exact.is_empty() => same,
            Ok(()) => exact::run(&compiler, &self.exact),
            Err(first) => Err(match exact::run(&compiler, &self.exact) {
                Err(second) if [&first, &second].iter().any(|error| error.kind() == ErrorKind::Mismatch) => {
                    first.and(&second)
                }
                _ => first,
            }),
        };
        if self.by_value.is_empty() {
            return declarations;
        }
        match (declarations, by_value::run(&compiler, &self.by_value)) {
            (Err(first), Err(second)) if second.kind() == ErrorKind::Mismatch => Err(first.and(&second)),
            (declarations, calls) => declarations.and(calls),
        }
    }
}
