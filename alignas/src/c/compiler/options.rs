//! What `Check` and `Mirror` are told about the headers and the compiler.

use std::ffi::OsString;
use std::path::PathBuf;
use std::string::String;
use std::vec::Vec;

#[derive(Clone, Debug, Default)]
pub(in crate::c) struct Options {
    pub(in crate::c) headers: Vec<PathBuf>,
    pub(in crate::c) include_dirs: Vec<PathBuf>,
    pub(in crate::c) defines: Vec<(String, String)>,
    pub(in crate::c) flags: Vec<OsString>,
    pub(in crate::c) program: Option<PathBuf>,
    pub(in crate::c) is_cpp: bool,
}

/// The methods of a builder that has a field `options`.
macro_rules! option_methods {
    () => {
        /// Includes a header, after the earlier ones. It is sought in the [include folders](Self::include_dir),
        /// then in the current folder, which for a test is its package's, and then in the system's.
        pub fn include(mut self, header: impl AsRef<std::path::Path>) -> Self {
            self.options.headers.push(header.as_ref().into());
            self
        }

        /// Adds a folder in which to seek headers.
        pub fn include_dir(mut self, folder: impl AsRef<std::path::Path>) -> Self {
            self.options.include_dirs.push(folder.as_ref().into());
            self
        }

        /// Defines a macro, such as `LINE` or `API(x)`. As with `-D`, `None` makes it 1.
        pub fn define<'a>(mut self, name: &str, value: impl Into<Option<&'a str>>) -> Self {
            self.options.defines.push((name.into(), value.into().unwrap_or("1").into()));
            self
        }

        /// Passes one more argument to the compiler, such as `-std=c++20`. It overrides the environment's flags.
        pub fn flag(mut self, flag: impl Into<std::ffi::OsString>) -> Self {
            self.options.flags.push(flag.into());
            self
        }

        /// Uses this compiler, whatever `CC` or `CXX` says.
        pub fn compiler(mut self, program: impl AsRef<std::path::Path>) -> Self {
            self.options.program = Some(program.as_ref().into());
            self
        }

        /// Whether to compile as C++.
        pub fn cpp(mut self, is_cpp: bool) -> Self {
            self.options.is_cpp = is_cpp;
            self
        }
    };
}

pub(in crate::c) use option_methods;
