//! `alignas-mirror`: [`Mirror`] as a command.

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use alignas::c::{Error, ErrorKind, Mirror};
use clap::Parser;

/// Writes Rust types, with their alignment requests, from a C header.
#[derive(Parser)]
#[command(name = "alignas-mirror", version, after_help = AFTER_HELP)]
struct Arguments {
    /// The header, as a path or as in `#include`
    header: PathBuf,
    /// Types such as 'struct ring' or ring_t [default: all that the headers define]. A name with a dot is a further header
    #[arg(value_name = "TYPE")]
    types: Vec<String>,
    /// Include this header too
    #[arg(long = "include", value_name = "HEADER")]
    further_headers: Vec<PathBuf>,
    /// Add every type that this file or folder defines
    #[arg(long, value_name = "PATH")]
    all_in: Vec<PathBuf>,
    /// Add the macros that match, such as 'RING_*'
    #[arg(long, value_name = "PATTERN")]
    constants: Vec<String>,
    /// Use a Rust type from elsewhere, as in 'struct timespec=libc::timespec'
    #[arg(long = "external", value_name = "TYPE=PATH", value_parser = type_and_path)]
    externals: Vec<(String, String)>,
    /// Seek headers in this folder
    #[arg(short = 'I', value_name = "FOLDER")]
    include_dirs: Vec<PathBuf>,
    /// Define a macro
    #[arg(short = 'D', value_name = "NAME[=VALUE]")]
    defines: Vec<String>,
    /// Use this compiler [default: $CC or $CXX]
    #[arg(long, value_name = "PROGRAM")]
    cc: Option<PathBuf>,
    /// Compile as C++
    #[arg(long)]
    cpp: bool,
    /// Add a derive to the structs and unions that can have it
    #[arg(long, value_name = "PATH", value_delimiter = ',')]
    derive: Vec<String>,
    /// Add a derive that this type must have, as in 'struct ring=bytemuck::Pod'
    #[arg(long, value_name = "TYPE=PATH", value_parser = type_and_path)]
    derive_for: Vec<(String, String)>,
    /// Fill the holes of structs with zeros
    #[arg(long)]
    zeroed_padding: bool,
    /// Leave the headers' comments out
    #[arg(long)]
    no_comments: bool,
    /// Read the header for this Rust target, and serve just those named
    #[arg(long = "target", value_name = "TRIPLE")]
    targets: Vec<String>,
    /// Leave out the compile error for targets that were not read
    #[arg(long)]
    any_target: bool,
    /// Write this Rust target's layout, for use on every host
    #[arg(long, value_name = "TRIPLE", conflicts_with_all = ["targets", "any_target"])]
    peer: Option<String>,
    /// Write to this file, if that changes it [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write nothing, and exit with 1 if the file is stale
    #[arg(long, requires = "output")]
    check: bool,
    /// Flags for the compiler
    #[arg(last = true, value_name = "FLAG")]
    flags: Vec<OsString>,
}

const AFTER_HELP: &str = "Example:\n  alignas-mirror -I include ring.h 'struct ring' -o src/ring.rs\n\n\
                          The exit status is 1 for a stale file, and 2 for any other failure.";

/// The library's advice names its methods.
const OPTIONS: [(&str, &str); 6] = [
    ("`all_in`", "`--all-in`"),
    ("`constants`", "`--constants`"),
    ("`include_dir`", "`-I`"),
    ("name one in `CC`", "name one with `--cc`"),
    ("name one in `CXX`", "name one with `--cc`"),
    (", or compare only the layout with `Check::same`", ""),
];

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let mirror = arguments.mirror();
    let outcome = match &arguments.output {
        Some(path) if arguments.check => mirror.verify(path),
        Some(path) => mirror.write_if_changed(path).map(drop),
        None => match mirror.render().map(|text| io::stdout().write_all(text.as_bytes())) {
            Ok(Err(error)) if error.kind() != io::ErrorKind::BrokenPipe => {
                return fail(&format!("cannot write: {error}"), 2);
            }
            outcome => outcome.map(drop),
        },
    };
    outcome.map_or_else(|error| report(&error), |()| ExitCode::SUCCESS)
}

impl Arguments {
    fn mirror(&self) -> Mirror {
        let mut mirror = Mirror::new().include(&self.header).cpp(self.cpp).any_target(self.any_target);
        for define in &self.defines {
            mirror = match define.split_once('=') {
                Some((name, value)) => mirror.define(name, value),
                None => mirror.define(define, None),
            };
        }
        mirror = self.cc.iter().fold(mirror, Mirror::compiler);
        mirror = self.include_dirs.iter().fold(mirror, Mirror::include_dir);
        mirror = self.flags.iter().fold(mirror, Mirror::flag);
        mirror = self.derive.iter().fold(mirror, Mirror::derive);
        mirror = self.targets.iter().fold(mirror, Mirror::target);
        mirror = self.peer.iter().fold(mirror, Mirror::peer);
        mirror = self.all_in.iter().fold(mirror, Mirror::all_in);
        mirror = self.constants.iter().fold(mirror, Mirror::constants);
        for (c_type, path) in &self.externals {
            mirror = mirror.external(c_type, path);
        }
        for (c_type, path) in &self.derive_for {
            mirror = mirror.derive_for(c_type, path);
        }
        for name in &self.types {
            mirror = if name.contains(['.', '/']) { mirror.include(name) } else { mirror.add(name) };
        }
        mirror = self.further_headers.iter().fold(mirror, Mirror::include);
        mirror.zeroed_padding(self.zeroed_padding).comments(!self.no_comments)
    }
}

fn type_and_path(text: &str) -> Result<(String, String), &'static str> {
    let (c_type, path) = text.split_once('=').ok_or("write a C type, `=` and a Rust path")?;
    Ok((c_type.trim().into(), path.trim().into()))
}

/// One line, unless the compiler's own words are the explanation.
fn report(error: &Error) -> ExitCode {
    let text = OPTIONS.iter().fold(error.to_string(), |text, (method, option)| text.replacen(method, option, 1));
    let line = text.lines().next().unwrap_or_default();
    match error.kind() {
        ErrorKind::Stale => fail(&format!("{line}; run this again without `--check`"), 1),
        ErrorKind::CompilerFailed => fail(&text, 2),
        _ => fail(line, 2),
    }
}

fn fail(message: &str, status: u8) -> ExitCode {
    let _ = writeln!(io::stderr(), "error: {message}");
    status.into()
}
