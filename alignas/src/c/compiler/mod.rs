//! Finds the compiler, and runs it on sources of ours.

mod complaint;
mod cross;
pub(super) mod environment;
mod flags;
mod grouping;
mod options;
pub(super) mod platform;
pub(super) mod probe;
mod scratch;
mod search;
pub(super) mod table;

use std::ffi::OsString;
use std::path::Path;
use std::process::{Command, Output, Stdio};
use std::string::{String, ToString};
use std::sync::{Mutex, PoisonError};
use std::vec::Vec;
use std::{env, format, fs, panic, thread, vec};

pub(super) use self::options::{Options, option_methods};
use self::platform::HOST;
use self::scratch::Scratch;
pub(super) use self::scratch::is_scratch;
use self::search::Search;
use super::{Error, ErrorKind, names};

/// The error is the compiler's reason for refusing the source.
pub(super) type Verdict<T = ()> = Result<T, String>;

const FALSEHOOD: &str = "typedef char alignas_false[-1];\n";

/// After its first token GCC uses no precompiled header, which may be older than its source.
const FIRST: &str = "extern int alignas_first;\n";

#[derive(Clone, Copy, PartialEq)]
enum Dialect {
    Gcc,
    Clang,
    ClangCl,
    Msvc,
}

impl Dialect {
    /// Whether it takes Microsoft's command line.
    fn is_cl(self) -> bool {
        matches!(self, Self::ClangCl | Self::Msvc)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Product {
    Nothing,
    Object,
    /// An object, from a source that may name private members.
    Private,
    /// An object that describes every type.
    Dwarf,
    /// Only clang writes it, but for any target.
    LlvmText,
    Preprocessed,
    /// A shared library.
    #[cfg_attr(not(any(target_os = "linux", target_os = "macos", target_os = "freebsd")), expect(dead_code))]
    Library,
    /// The preprocessed text, with the includes and the definitions of macros.
    Directives,
    /// An object, or else all of the compiler's errors, however many they are.
    Trial,
}

pub(super) struct Compiler {
    /// With its wrapper, if it has one.
    program: Vec<OsString>,
    flags: Vec<OsString>,
    variables: Vec<(OsString, OsString)>,
    dialect: Dialect,
    pub(super) is_cpp: bool,
    /// Nobody is told if it fails, so it stops at the first error.
    pub(super) is_optional: bool,
    /// What goes between the brackets of each `#include`.
    pub(super) headers: Vec<String>,
    scratch: Scratch,
}

impl Compiler {
    pub(super) fn new(options: &Options, target: &str) -> Result<Self, Error> {
        if let Some((name, _)) = options.defines.iter().find(|(name, _)| !names::is_macro_head(name)) {
            return Err(Error::new(
                ErrorKind::InvalidName,
                format!("`{}` is not the name of a macro", name.escape_debug()),
            ));
        }
        let (search, scratch) = (Search::new(options)?, Scratch::new()?);
        let mut build = template();
        // What cargo would tell a build script.
        build.host(HOST).target(target).opt_level(0).debug(false).out_dir(&scratch.0);
        build.cargo_metadata(false).cargo_warnings(false).warnings(false).cpp(options.is_cpp);
        // A flag like `-m64` would break a cross compiler in `CC`, or quietly retarget it.
        build.no_default_flags(HOST == target || options.program.is_some());
        if let Some(program) = &options.program {
            build.compiler(program);
        }
        let tool = build.try_get_compiler().map_err(|error| not_found(&error.to_string(), options.is_cpp))?;

        let command = tool.to_command();
        let mut program: Vec<OsString> =
            [command.get_program()].into_iter().chain(command.get_args()).map(OsString::from).collect();
        let is_flag = |word: &OsString| word.as_encoded_bytes().starts_with(b"-");
        let inherited = program.split_off(program[1..].iter().take_while(|word| !is_flag(word)).count() + 1);
        let is_told_to_be_cl = inherited.iter().chain(&options.flags).any(|flag| flag == "--driver-mode=cl");
        let dialect = match () {
            () if is_told_to_be_cl || tool.is_like_clang_cl() => Dialect::ClangCl,
            () if tool.is_like_msvc() => Dialect::Msvc,
            () if tool.is_like_clang() => Dialect::Clang,
            () => Dialect::Gcc,
        };
        let mut variables: Vec<(OsString, OsString)> =
            command.get_envs().filter_map(|(name, value)| Some((name.into(), value?.into()))).collect();
        if let Some(folder) = search.last.as_ref().filter(|_| dialect == Dialect::Msvc) {
            let own = variables.iter().find(|(name, _)| name == "INCLUDE").map(|(_, value)| value.clone());
            let mut folders = own.or_else(|| env::var_os("INCLUDE")).unwrap_or_default();
            folders.push(flags::prefixed(";", folder.as_ref()));
            variables.push(("INCLUDE".into(), folders));
        }
        let flags = flags::arrange(inherited, options, &search, dialect, &scratch.write("alignas_first.h", FIRST)?);
        Ok(Self {
            program,
            flags,
            variables,
            dialect,
            is_cpp: options.is_cpp,
            is_optional: false,
            headers: search.headers,
            scratch,
        })
    }

    /// The same compiler for 32-bit x86, if it is one for x86-64. Its headers serve both, but distributions keep some in a
    /// folder of one target's, and ship one list of missing functions only with the 32-bit libraries.
    pub(super) fn for_32_bit_x86(&self) -> Option<Self> {
        if !cfg!(all(target_arch = "x86_64", unix)) || !matches!(self.dialect, Dialect::Gcc | Dialect::Clang) {
            return None;
        }
        let scratch = Scratch::new().ok()?;
        fs::create_dir(scratch.0.join("gnu")).ok()?;
        scratch.write("gnu/stubs-32.h", "").ok()?;
        let mut flags = self.flags.clone();
        flags.extend(["-m32".into(), "-idirafter".into(), scratch.0.clone().into()]);
        if !flags.iter().any(|flag| flag.to_string_lossy().contains("sysroot") || flag == "-nostdinc") {
            flags.extend(["-idirafter".into(), "/usr/include/x86_64-linux-gnu".into()]);
        }
        let (program, variables, headers) = (self.program.clone(), self.variables.clone(), self.headers.clone());
        Some(Self { program, flags, variables, headers, scratch, is_optional: true, ..*self })
    }

    pub(super) fn is_clang(&self) -> bool {
        matches!(self.dialect, Dialect::Clang | Dialect::ClangCl)
    }

    /// Whether its line markers tell the system's headers from others.
    pub(super) fn marks_system_headers(&self) -> bool {
        !self.dialect.is_cl()
    }

    pub(super) fn name(&self) -> String {
        self.program.join(" ".as_ref()).to_string_lossy().into()
    }

    /// A path that is removed with the compiler's own files.
    #[cfg(any(target_os = "linux", target_os = "macos", target_os = "freebsd"))]
    pub(super) fn scratch_file(&self, name: &str) -> std::path::PathBuf {
        self.scratch.0.join(name)
    }

    pub(super) fn accepts(&self, source: &str) -> Result<Verdict, Error> {
        Ok(self.compile(source, Product::Nothing)?.map(drop))
    }

    /// [`accepts`](Self::accepts), with proof that the compiler can say no: under `-E` it never does.
    pub(super) fn vouches_for(&self, source: &str) -> Result<Verdict, Error> {
        let (verdict, on_falsehood) = thread::scope(|scope| {
            let control = scope.spawn(|| self.run("alignas_control", FALSEHOOD, Product::Nothing));
            (self.accepts(source), joined(control))
        });
        if on_falsehood?.is_ok() {
            let message = format!(
                "`{}` accepts a false assertion, so it checks nothing; name a compiler, and remove flags such as `-E`",
                self.name()
            );
            return Err(Error::new(ErrorKind::CompilerFailed, message));
        }
        verdict
    }

    pub(super) fn compile(&self, source: &str, product: Product) -> Result<Verdict<Vec<u8>>, Error> {
        match (product, self.dialect) {
            (Product::Dwarf, Dialect::Msvc) => {
                let message = "Microsoft's compiler writes no DWARF, from which declarations are read; name `clang-cl` \
                               as the compiler, or compare only the layout with `Check::same`";
                Err(Error::new(ErrorKind::Unsupported, message))
            }
            (Product::LlvmText, Dialect::Gcc | Dialect::Msvc) => Ok(Err("only clang writes LLVM's text".into())),
            // These may run beside one of the others.
            (Product::Preprocessed | Product::Directives, _) => self.run("alignas_text", source, product),
            (Product::Trial, _) => self.run("alignas_trial", source, product),
            _ => self.run("alignas_check", source, product),
        }
    }

    fn run(&self, stem: &str, source: &str, product: Product) -> Result<Verdict<Vec<u8>>, Error> {
        let input = self.scratch.write(&format!("{stem}.{}", if self.is_cpp { "cpp" } else { "c" }), source)?;
        let output = self.scratch.0.join(format!("{stem}.o"));
        let _ = fs::remove_file(&output);
        let mut command = Command::new(&self.program[0]);
        command.args(&self.program[1..]).envs(self.variables.iter().cloned());
        command.env_remove("DEPENDENCIES_OUTPUT").env_remove("SUNPRO_DEPENDENCIES");
        command.args(&self.flags);
        // Warnings are not our business, even under a `-Werror` in `CFLAGS`.
        command.arg("-w").args(self.mode(product, &output));
        // A path may look like an option that starts with a slash.
        command.args((self.dialect == Dialect::ClangCl).then_some("--")).arg(input);
        let result = command.stdin(Stdio::null()).output();
        let result =
            result.map_err(|error| not_found(&format!("cannot run `{}`: {error}", self.name()), self.is_cpp))?;
        Ok(match product {
            Product::Trial if !result.status.success() => Err(complaint::in_full(&result)),
            Product::Preprocessed | Product::Directives if !result.status.success() => {
                Err(complaint::of(&Output { stdout: Vec::new(), ..result }))
            }
            _ if !result.status.success() => Err(complaint::of(&result)),
            Product::Nothing | Product::Preprocessed | Product::Directives => Ok(result.stdout),
            _ => fs::read(&output).map_err(|_| format!("it wrote no file: {}", complaint::of(&result))),
        })
    }

    /// Each mode names an output, since any other files that the flags ask for go beside it.
    fn mode(&self, product: Product, output: &Path) -> Vec<OsString> {
        let is_cl = self.dialect.is_cl();
        // With link-time optimization an object would hold no plain data.
        let mode: &[&str] = match (product, self.dialect) {
            (Product::Preprocessed, _) => return vec!["-E".into()],
            (Product::Directives, _) => {
                return vec!["-E".into(), flags::for_clang(self.dialect, "-dD"), flags::for_clang(self.dialect, "-dI")];
            }
            (Product::Nothing, _) => &[if is_cl { "-Zs" } else { "-fsyntax-only" }],
            (Product::LlvmText, Dialect::ClangCl) => &["-c", "-fno-lto", "-Xclang", "-emit-llvm"],
            (Product::LlvmText, _) => &["-S", "-emit-llvm"],
            // Unoptimized code leaves copies of a value in other registers, where a garbled call would find them.
            (Product::Library, _) => &["-shared", "-fPIC", "-O1", "-fno-lto", "-fno-sanitize=all"],
            (_, Dialect::Msvc) => &["-c", "-GL-"],
            _ => &["-c", "-fno-lto"],
        };
        let mut mode: Vec<OsString> = mode.iter().map(OsString::from).collect();
        mode.extend(if is_cl {
            vec![flags::prefixed("-Fo", output.as_ref())]
        } else {
            vec!["-o".into(), output.into()]
        });
        if product == Product::Dwarf {
            mode.extend(flags::for_dwarf(self.dialect, self.is_cpp));
            mode.extend(self.is_optional.then(|| flags::for_clang(self.dialect, "-Wfatal-errors")));
        }
        if product == Product::Trial {
            let unlimited = if self.is_clang() { "-ferror-limit=0" } else { "-fmax-errors=0" };
            mode.extend([unlimited, "-Wno-fatal-errors", "-g0"].map(|flag| flags::for_clang(self.dialect, flag)));
            // Only the line of an error matters, and not the way to it.
            mode.extend((self.dialect == Dialect::Gcc).then(|| "-ftrack-macro-expansion=0".into()));
            // A suggestion would name the line of a similar name, which has no error.
            mode.extend(self.is_clang().then(|| flags::for_clang(self.dialect, "-fno-spell-checking")));
        }
        if matches!(product, Product::Dwarf | Product::Private) && self.is_cpp && self.dialect != Dialect::Msvc {
            mode.push(flags::for_clang(self.dialect, "-fno-access-control"));
        }
        mode
    }
}

/// The result of a thread that ran a compiler beside this one. Its panic goes on here.
pub(super) fn joined<T>(thread: thread::ScopedJoinHandle<'_, T>) -> T {
    thread.join().unwrap_or_else(|payload| panic::resume_unwind(payload))
}

/// Its clones share what `cc` learns of a compiler, which takes up to three runs of it. Some versions of `cc` also
/// remember the environment, so a change to that starts afresh.
fn template() -> cc::Build {
    type Environment = Vec<(OsString, OsString)>;
    static TEMPLATE: Mutex<Option<(Environment, cc::Build)>> = Mutex::new(None);
    let (environment, mut template) =
        (env::vars_os().collect(), TEMPLATE.lock().unwrap_or_else(PoisonError::into_inner));
    template.take_if(|(known, _)| *known != environment);
    template.get_or_insert_with(|| (environment, cc::Build::new())).1.clone()
}

fn not_found(cause: &str, is_cpp: bool) -> Error {
    let (language, variable) = if is_cpp { ("C++", "CXX") } else { ("C", "CC") };
    Error::new(
        ErrorKind::CompilerNotFound,
        format!("{cause}; install a {language} compiler, or name one in `{variable}`"),
    )
}
