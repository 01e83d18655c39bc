//! The arguments of the compiler, in an order that lets the caller's win over the environment's.

use std::ffi::{OsStr, OsString};
use std::path::Path;
use std::vec::Vec;
use std::{env, format, vec};

use super::grouping::{Flag, Reader, group};
use super::search::Search;
use super::{Dialect, Options};

/// `inherited` is what `cc` made of the environment, and `first` a header to include before all others.
pub(super) fn arrange(
    inherited: Vec<OsString>,
    options: &Options,
    search: &Search,
    dialect: Dialect,
    first: &Path,
) -> Vec<OsString> {
    let mut arguments: Vec<OsString> = match dialect {
        Dialect::Gcc | Dialect::Clang => vec!["-include".into(), first.into()],
        Dialect::ClangCl | Dialect::Msvc => Vec::from_iter((!options.is_cpp).then(|| "-std:c11".into())),
    };
    for folder in &search.folders {
        arguments.extend(["-I".into(), folder.into()]);
    }
    // Of folders the first one wins, and of all other flags the last.
    let (folders, others): (Vec<Flag>, Vec<Flag>) = group(&options.flags, dialect).into_iter().partition(adds_a_folder);
    let inherited = group(&with_cppflags(inherited), dialect);
    for flag in folders.into_iter().chain(inherited).chain(others) {
        if is_about_debugging(&flag) || writes_a_file(&flag, dialect) || hides_line_markers(&flag) {
            continue;
        }
        // A macro that is handed past the driver would override every `-D`, wherever it stands.
        let is_unwrapped = !dialect.is_cl() && flag.starts_with_any(&["-D", "-U"]);
        arguments.extend(if is_unwrapped { flag.words } else { flag.arguments });
    }
    arguments.extend(options.defines.iter().map(|(name, value)| format!("-D{name}={value}").into()));
    if let Some(folder) = &search.last {
        match dialect {
            Dialect::Gcc | Dialect::Clang => arguments.extend(["-idirafter".into(), folder.into()]),
            Dialect::ClangCl => arguments.extend(["/clang:-idirafter".into(), prefixed("/clang:", folder.as_ref())]),
            // It goes at the end of `INCLUDE`.
            Dialect::Msvc => {}
        }
    }
    arguments
}

/// Only newer versions of `cc` read `CPPFLAGS`.
fn with_cppflags(inherited: Vec<OsString>) -> Vec<OsString> {
    let cppflags = env::var("CPPFLAGS").unwrap_or_default();
    let cppflags: Vec<OsString> = cppflags.split_ascii_whitespace().map(OsString::from).collect();
    let Some(first) = cppflags.first() else { return inherited };
    let is_inherited = if env::var_os("CC_SHELL_ESCAPED_FLAGS").is_some() {
        // `cc` may have split the rest at other places.
        inherited.contains(first)
    } else {
        // The first alone, such as `-Xclang`, may also be in `CFLAGS`.
        inherited.windows(cppflags.len()).any(|run| run == cppflags)
    };
    if is_inherited { inherited } else { [cppflags, inherited].concat() }
}

fn adds_a_folder(flag: &Flag) -> bool {
    flag.starts_with_any(&["-I", "-isystem", "-iquote", "-idirafter", "-imsvc"])
        || (flag.reader == Reader::ClDriver && flag.starts_with_any(&["/I"]))
}

/// Whether the flag leaves a file where the compiler runs, or serves only one that does.
fn writes_a_file(flag: &Flag, dialect: Dialect) -> bool {
    let dependencies =
        ["-MD", "-MMD", "-MP", "-MF", "-MT", "-MQ", "-dependency-file", "--write-dep", "--write-user-dep"];
    let others = ["-MJ", "-dumpdir", "-dumpbase", "-save-temps", "--save-temps"];
    match flag.reader {
        Reader::ClDriver => false,
        Reader::Driver if dialect.is_cl() => flag.starts_with_any(&["-M", "-save-temps"]),
        _ => flag.starts_with_any(&dependencies) || flag.starts_with_any(&others),
    }
}

fn hides_line_markers(flag: &Flag) -> bool {
    flag.words == ["-P"] || flag.words == ["--no-line-commands"]
}

/// Whether the flag tells the driver what debug information to write, or how.
fn is_about_debugging(flag: &Flag) -> bool {
    let names = ["-g", "-femit-struct-debug", "-fdebug-prefix-map", "-ffile-prefix-map", "-fdebug-compilation-dir"];
    let is_for_a_driver = matches!(flag.reader, Reader::Driver | Reader::ClDriver);
    is_for_a_driver && flag.starts_with_any(&names) && !flag.starts_with_any(&["-gcc-", "-guard"])
}

/// Every type in full, in plain DWARF. These also override what a wrapper or a response file adds.
pub(super) fn for_dwarf(dialect: Dialect, is_cpp: bool) -> Vec<OsString> {
    let common = "-gdwarf-5 -g2 -gno-split-dwarf -grecord-gcc-switches -fno-debug-types-section \
                  -fno-eliminate-unused-debug-types";
    let own = match dialect {
        Dialect::Gcc if is_cpp => {
            "-Wa,--nocompress-debug-sections -femit-struct-debug-detailed=any -femit-class-debug-always"
        }
        Dialect::Gcc => "-Wa,--nocompress-debug-sections -femit-struct-debug-detailed=any",
        _ => "-gz=none -fstandalone-debug",
    };
    let flags = common.split(' ').chain(own.split(' '));
    flags.map(|flag| for_clang(dialect, flag)).collect()
}

/// A flag in GCC's spelling, which clang-cl has to be told is one.
pub(super) fn for_clang(dialect: Dialect, flag: &str) -> OsString {
    prefixed(if dialect == Dialect::ClangCl { "/clang:" } else { "" }, flag.as_ref())
}

pub(super) fn prefixed(prefix: &str, rest: &OsStr) -> OsString {
    [prefix.as_ref(), rest].into_iter().collect::<OsString>()
}
