//! The arguments of the compiler, in an order that lets the caller's win over the environment's.

use std::ffi::{OsStr, OsString};
use std::path::Path;
use std::vec::Vec;
use std::{env, format, vec};

use super::search::Search;
use super::{Dialect, Options};

/// For these the first one wins, and for all others the last.
const FOLDERS: [&str; 6] = ["-I", "-isystem", "-iquote", "-idirafter", "-imsvc", "/I"];

/// They write files where the compiler runs. Each of the first list takes a value.
const WRITE_TO: [&str; 6] = ["-MF", "-MT", "-MQ", "-MJ", "-dumpdir", "-dumpbase"];
const WRITE: [&str; 7] = ["-MD", "-MMD", "-MP", "-save-temps", "--save-temps", "--write-dep", "--write-user-dep"];

/// `inherited` is what `cc` made of the environment, and `first` a header to include before all others.
pub(super) fn arrange(
    inherited: Vec<OsString>,
    options: &Options,
    search: &Search,
    dialect: Dialect,
    first: &Path,
) -> Vec<OsString> {
    let mut flags: Vec<OsString> = match dialect {
        Dialect::Gcc | Dialect::Clang => vec!["-include".into(), first.into()],
        Dialect::ClangCl | Dialect::Msvc => Vec::from_iter((!options.is_cpp).then(|| "-std:c11".into())),
    };
    for folder in &search.folders {
        flags.extend(["-I".into(), folder.into()]);
    }
    let (folders, others) = split_off(options.flags.clone(), &FOLDERS);
    flags.extend(folders);
    flags.extend(with_cppflags(inherited));
    flags.extend(others);
    flags.extend(options.defines.iter().map(|(name, value)| format!("-D{name}={value}").into()));
    if let Some(folder) = &search.last {
        match dialect {
            Dialect::Gcc | Dialect::Clang => flags.extend(["-idirafter".into(), folder.into()]),
            Dialect::ClangCl => flags.extend(["/clang:-idirafter".into(), prefixed("/clang:", folder.as_ref())]),
            // It goes at the end of `INCLUDE`.
            Dialect::Msvc => {}
        }
    }
    let mut is_forwarded = false;
    flags.retain(|flag| {
        let is_kept = is_forwarded || !is_about_debugging(flag);
        is_forwarded = starts_with_any(flag, &["-X", "-mllvm"]);
        is_kept
    });
    if matches!(dialect, Dialect::ClangCl | Dialect::Msvc) {
        flags.retain(|flag| {
            !starts_with_any(flag, &["/clang:-M", "-clang:-M", "/clang:-save-temps", "-clang:-save-temps"])
        });
        return flags;
    }
    let (_, flags) = split_off(unwrap_preprocessor_flags(flags), &WRITE_TO);
    flags.into_iter().filter(|flag| !starts_with_any(flag, &WRITE)).collect()
}

/// Only newer versions of `cc` read `CPPFLAGS`.
fn with_cppflags(inherited: Vec<OsString>) -> Vec<OsString> {
    let cppflags = env::var("CPPFLAGS").unwrap_or_default();
    let cppflags: Vec<OsString> = cppflags.split_ascii_whitespace().map(OsString::from).collect();
    let is_inherited = cppflags.first().is_none_or(|first| inherited.contains(first));
    if is_inherited { inherited } else { [cppflags, inherited].concat() }
}

/// The flags with these names and their values, whether joined or apart, and then the others.
fn split_off(flags: Vec<OsString>, names: &[&str]) -> (Vec<OsString>, Vec<OsString>) {
    let mut is_value = false;
    flags.into_iter().partition(|flag| {
        let is_taken = is_value || starts_with_any(flag, names);
        is_value = !is_value && names.iter().any(|name| flag == name);
        is_taken
    })
}

/// A macro that is handed straight to the preprocessor would override every `-D`, wherever it stands.
fn unwrap_preprocessor_flags(flags: Vec<OsString>) -> Vec<OsString> {
    let (mut unwrapped, mut flags) = (Vec::new(), flags.into_iter().peekable());
    while let Some(flag) = flags.next() {
        let is_macro = |flag: &OsStr| flag.len() > 2 && starts_with_any(flag, &["-D", "-U"]);
        let Some(parts) = flag.to_str().and_then(|flag| flag.strip_prefix("-Wp,")) else {
            let forwards_a_macro =
                (flag == "-Xpreprocessor" || flag == "-Xclang") && flags.peek().is_some_and(|it| is_macro(it));
            unwrapped.extend((!forwards_a_macro).then_some(flag));
            continue;
        };
        // Here these take the name of a file.
        let (_, parts) =
            split_off(parts.split(',').map(OsString::from).collect(), &[&WRITE_TO[..], &["-MD", "-MMD"]].concat());
        let (macros, rest): (Vec<OsString>, Vec<OsString>) =
            parts.into_iter().filter(|it| it != "-MP").partition(|it| is_macro(it));
        unwrapped.extend(macros);
        unwrapped.extend((!rest.is_empty()).then(|| prefixed("-Wp,", &rest.join(",".as_ref()))));
    }
    unwrapped
}

/// Whether the flag says what debug information to write, or how.
fn is_about_debugging(flag: &OsStr) -> bool {
    let flag = flag.to_str().unwrap_or_default();
    let flag = flag.strip_prefix("/clang:").or(flag.strip_prefix("-clang:")).unwrap_or(flag);
    let names = ["-g", "-femit-struct-debug", "-fdebug-prefix-map", "-ffile-prefix-map", "-fdebug-compilation-dir"];
    starts_with_any(flag.as_ref(), &names) && !starts_with_any(flag.as_ref(), &["-gcc-", "-guard"])
}

/// Every type in full, in plain DWARF. These also override what a wrapper or a response file adds.
pub(super) fn for_dwarf(dialect: Dialect, is_cpp: bool) -> Vec<OsString> {
    let common = "-gdwarf-5 -g2 -gno-split-dwarf -fno-debug-types-section -fno-eliminate-unused-debug-types";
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

fn starts_with_any(flag: &OsStr, names: &[&str]) -> bool {
    names.iter().any(|name| flag.as_encoded_bytes().starts_with(name.as_bytes()))
}
