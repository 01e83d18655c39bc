//! A compiler, a language and flags, given alike to the library and to the program that judges it.

use std::panic::{self, AssertUnwindSafe};
use std::path::{Path, PathBuf};
use std::process::Command;

use alignas::c::{Check, Error, Mirror};
use alignas_toolchain::{CLANG, run};

use crate::scratch;

#[derive(Clone, Copy)]
pub(crate) struct Dialect {
    /// For file names and reports.
    pub(crate) name: &'static str,
    pub(crate) compiler: &'static str,
    pub(crate) is_cpp: bool,
    pub(crate) flags: &'static [&'static str],
}

pub(crate) const GCC_C: Dialect = Dialect { name: "gcc_c", compiler: "gcc", is_cpp: false, flags: &[] };
pub(crate) const CLANG_C: Dialect = Dialect { name: "clang_c", compiler: CLANG, ..GCC_C };
pub(crate) const GCC_CPP: Dialect = Dialect { name: "gcc_cpp", compiler: "g++", is_cpp: true, flags: &[] };
pub(crate) const CLANG_CPP: Dialect = Dialect { name: "clang_cpp", compiler: CLANG, ..GCC_CPP };

impl Dialect {
    pub(crate) const fn with(self, name: &'static str, flags: &'static [&'static str]) -> Self {
        Self { name, flags, ..self }
    }

    /// Takes source files. Some samples are odd on purpose, so it gives no warnings.
    pub(crate) fn command(self) -> Command {
        let mut command = Command::new(self.compiler);
        command.args(self.flags).args(["-w", "-Wno-psabi", "-Wno-packed-bitfield-compat", "-fno-exceptions"]);
        command.arg(if self.is_cpp { "-xc++" } else { "-xc" });
        command
    }

    /// Writes a header and has the compiler accept it, so that no test takes its own mistake for a refusal.
    pub(crate) fn header(self, name: &str, text: &str) -> PathBuf {
        let path = scratch::file(&format!("{name}_{}.h", self.name), &format!("{text}\n"));
        run(self.command().arg("-fsyntax-only").arg(&path));
        path
    }

    pub(crate) fn mirror(self, header: impl AsRef<Path>) -> Mirror {
        let mut mirror = Mirror::new().compiler(self.compiler).cpp(self.is_cpp).include(header.as_ref());
        for flag in self.flags {
            mirror = mirror.flag(flag);
        }
        mirror
    }

    pub(crate) fn check(self, header: impl AsRef<Path>) -> Check {
        let mut check = Check::new().compiler(self.compiler).cpp(self.is_cpp).include(header.as_ref());
        for flag in self.flags {
            check = check.flag(flag);
        }
        check
    }
}

/// Why there is no mirror.
pub(crate) enum Failure {
    Error(Error),
    Panic(String),
}

/// Survives a panic, so that the other headers are still tried.
pub(crate) fn try_render(mirror: &Mirror) -> Result<String, Failure> {
    match panic::catch_unwind(AssertUnwindSafe(|| mirror.render())) {
        Ok(result) => result.map_err(Failure::Error),
        Err(payload) => match payload.downcast::<String>() {
            Ok(message) => Err(Failure::Panic(*message)),
            Err(payload) => Err(Failure::Panic(payload.downcast_ref::<&str>().unwrap_or(&"no message").to_string())),
        },
    }
}
