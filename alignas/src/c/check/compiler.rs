//! Runs the compiler in a folder of its own.

use std::ffi::OsStr;
use std::path::{self, PathBuf};
use std::process::{self, Stdio};
use std::string::String;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::vec::Vec;
use std::{env, format, fs, io, panic, thread};

use super::Check;
use crate::c::platform::{HOST, TARGET};
use crate::c::{Error, ErrorKind};

/// The compiler's output, if it refused the source.
pub(super) type Verdict = Result<(), String>;

const FALSEHOOD: &str = "typedef char alignas_false[-1];\n";

/// Its clones share what `cc` learns of a compiler, which takes up to three runs of it.
static TEMPLATE: LazyLock<cc::Build> = LazyLock::new(cc::Build::new);

pub(super) struct Compiler {
    tool: cc::Tool,
    is_cpp: bool,
    scratch: Scratch,
}

impl Compiler {
    pub(super) fn new(check: &Check) -> Result<Self, Error> {
        let scratch = Scratch::new()?;
        let mut build = TEMPLATE.clone();
        // What cargo would tell a build script.
        build.host(HOST).target(TARGET).opt_level(0).debug(false).out_dir(&scratch.0);
        build.cargo_metadata(false).cargo_warnings(false).warnings(false).cpp(check.is_cpp);
        // A flag like `-m64` would break a cross compiler in `CC`, or quietly retarget it.
        build.no_default_flags(HOST == TARGET || check.compiler.is_some());
        if let Some(program) = &check.compiler {
            build.compiler(program);
        }
        // Absolute, so that a name starting with `@` or `-` is no instruction to the compiler. A missing
        // folder would let a system header of the same name be checked instead.
        for folder in check.include_dirs.iter().map(|folder| folder.join(".")).chain([".".into()]) {
            let found = fs::metadata(&folder).and_then(|_| path::absolute(&folder));
            build.include(found.map_err(|error| Error::io("find the include folder", &folder, &error))?);
        }
        for (name, value) in &check.defines {
            build.define(name, value.as_str());
        }
        for flag in &check.flags {
            build.flag(flag);
        }
        let tool = build.try_get_compiler().map_err(|error| not_found(&format!("{error}"), check.is_cpp))?;
        Ok(Self { tool, is_cpp: check.is_cpp, scratch })
    }

    pub(super) fn accepts(&self, source: &str) -> Result<Verdict, Error> {
        self.run("alignas_check", source, &[self.syntax_only()])
    }

    /// [`accepts`](Self::accepts), with proof that the compiler can say no: under `-E` it never does.
    pub(super) fn vouches_for(&self, source: &str) -> Result<Verdict, Error> {
        let (verdict, on_falsehood) = thread::scope(|scope| {
            let control = scope.spawn(|| self.run("alignas_control", FALSEHOOD, &[self.syntax_only()]));
            (self.accepts(source), control.join().unwrap_or_else(|payload| panic::resume_unwind(payload)))
        });
        if on_falsehood?.is_ok() {
            let message = format!(
                "`{}` accepts a false assertion, so it checks nothing; name a compiler, and remove flags such as `-E`",
                self.tool.path().display()
            );
            return Err(Error::new(ErrorKind::CompilerFailed, message));
        }
        verdict
    }

    fn syntax_only(&self) -> &'static OsStr {
        if self.tool.is_like_msvc() { "-Zs" } else { "-fsyntax-only" }.as_ref()
    }

    /// The object file, if the source compiles.
    pub(super) fn object(&self, source: &str) -> Result<Option<Vec<u8>>, Error> {
        let path = self.scratch.0.join("check.o");
        // With link-time optimization the object would hold no plain data.
        let msvc_output = format!("-Fo{}", path.display());
        let mode: &[&OsStr] = if self.tool.is_like_msvc() {
            &["-c".as_ref(), "-GL-".as_ref(), msvc_output.as_ref()]
        } else {
            &["-c".as_ref(), "-fno-lto".as_ref(), "-o".as_ref(), path.as_ref()]
        };
        Ok(self.run("alignas_check", source, mode)?.ok().and_then(|()| fs::read(&path).ok()))
    }

    fn run(&self, stem: &str, source: &str, mode: &[&OsStr]) -> Result<Verdict, Error> {
        let path = self.scratch.0.join(stem).with_extension(if self.is_cpp { "cpp" } else { "c" });
        fs::write(&path, source).map_err(|error| Error::io("write", &path, &error))?;
        let mut command = self.tool.to_command();
        if self.tool.is_like_msvc() && !self.is_cpp {
            command.arg("-std:c11");
        }
        // Warnings are not our business, even under a `-Werror` in `CFLAGS`.
        let output = command.arg("-w").args(mode).arg(&path).stdin(Stdio::null()).output().map_err(|error| {
            not_found(&format!("cannot run `{}`: {error}", self.tool.path().display()), self.is_cpp)
        })?;
        let text = || String::from_utf8_lossy(&[&output.stdout[..], &output.stderr].concat()).trim_end().into();
        Ok(if output.status.success() { Ok(()) } else { Err(text()) })
    }
}

fn not_found(cause: &str, is_cpp: bool) -> Error {
    let (language, variable) = if is_cpp { ("C++", "CXX") } else { ("C", "CC") };
    Error::new(
        ErrorKind::CompilerNotFound,
        format!("{cause}; install a {language} compiler, or name one in `{variable}`"),
    )
}

/// A new folder, removed when dropped.
struct Scratch(PathBuf);

impl Scratch {
    fn new() -> Result<Self, Error> {
        static SERIAL: AtomicUsize = AtomicUsize::new(0);
        loop {
            let path =
                env::temp_dir().join(format!("alignas-{}-{}", process::id(), SERIAL.fetch_add(1, Ordering::Relaxed)));
            match fs::create_dir(&path) {
                Ok(()) => return Ok(Self(path)),
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
                Err(error) => return Err(Error::io("create", &path, &error)),
            }
        }
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}
