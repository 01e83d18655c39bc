//! The compiler for a target that the caller names.

use std::path::Path;
use std::string::String;
use std::{env, format};

use super::platform::HOST;
use super::{Compiler, Dialect, Options};
use crate::c::{Error, ErrorKind};

impl Compiler {
    /// clang serves any target. Whether another compiler serves this one shows only in its output.
    pub(in crate::c) fn for_target(options: &Options, triple: &str) -> Result<Self, Error> {
        let missing = |error: Error| match error.kind() {
            ErrorKind::CompilerNotFound => Self::none_for(options, triple, "none was found"),
            _ => error,
        };
        let mut compiler = Self::new(options, triple).map_err(missing)?;
        let has = |part: &str| compiler.flags.iter().any(|flag| flag.to_string_lossy().contains(part));
        let (has_target, has_sysroot) = (has("-target"), has("sysroot") || env::var_os("SDKROOT").is_some());
        if compiler.is_clang() && !has_target && triple != HOST {
            compiler.flags.insert(0, format!("--target={}", for_llvm(triple)).into());
        }
        if compiler.dialect == Dialect::Clang && !has_sysroot && would_get_the_hosts_library(triple) {
            compiler.flags.push("-nostdlibinc".into());
        }
        match compiler.accepts("") {
            Ok(Ok(())) => Ok(compiler),
            // Such as the host's gcc, given another machine's flags.
            Ok(Err(complaint)) if options.flags.is_empty() => {
                let first = complaint.lines().next().unwrap_or_default();
                Err(Self::none_for(options, triple, &format!("`{}` fails ({first})", compiler.name())))
            }
            Ok(Err(_)) => Ok(compiler),
            Err(error) if error.kind() == ErrorKind::CompilerNotFound => {
                Err(Self::none_for(options, triple, &format!("cannot run `{}`", compiler.name())))
            }
            Err(error) => Err(error),
        }
    }

    /// One line.
    pub(in crate::c) fn none_for(options: &Options, triple: &str, cause: &str) -> Error {
        let (language, stem, driver) = if options.is_cpp { ("C++", "CXX", "g++") } else { ("C", "CC", "gcc") };
        let variable = format!("{stem}_{}", triple.replace(['-', '.'], "_"));
        let cure = match gnu_prefix(triple) {
            _ if options.program.is_some() => format!("name clang, or name no compiler and set `{variable}`"),
            Some(prefix) => format!("install `{prefix}-{driver}`, or set `{variable}` to its compiler or to clang"),
            None => format!("set `{variable}` to its compiler or to clang"),
        };
        Error::new(ErrorKind::CompilerNotFound, format!("no {language} compiler for {triple}: {cause}; {cure}"))
    }
}

/// Whether clang, for want of the target's headers, would fall back on `/usr/include`.
fn would_get_the_hosts_library(triple: &str) -> bool {
    let is_foreign = |system: &str| triple.contains(system) && !HOST.contains(system);
    let Some(prefix) = gnu_prefix(triple).filter(|prefix| prefix.contains("-linux-")) else {
        return is_foreign("apple") || is_foreign("bsd");
    };
    // One set of headers serves both widths of x86.
    let family = |triple: &str| {
        let machine = triple.split('-').next().unwrap_or_default();
        String::from(if machine.contains("86") { "x86" } else { machine })
    };
    let is_installed =
        [format!("/usr/{prefix}/include"), format!("/usr/include/{prefix}")].iter().any(|it| Path::new(it).is_dir());
    family(triple) != family(HOST) && !is_installed
}

/// Only Rust puts RISC-V's extensions in the triple.
fn for_llvm(triple: &str) -> String {
    match triple.split_once('-') {
        Some((machine, rest)) if machine.starts_with("riscv") => {
            format!("{}-{rest}", machine.get(..7).unwrap_or(machine))
        }
        _ => triple.into(),
    }
}

/// That of the cross compiler which distributions have.
fn gnu_prefix(triple: &str) -> Option<String> {
    let llvm = for_llvm(triple);
    let (machine, rest) = llvm.split_once('-')?;
    let machine = if machine.starts_with("arm") || machine.starts_with("thumb") { "arm" } else { machine };
    match rest {
        "pc-windows-gnu" => Some(format!("{machine}-w64-mingw32")),
        "none-eabi" | "none-eabihf" => Some(format!("{machine}-none-eabi")),
        _ => Some(format!("{machine}-linux-{}", rest.strip_prefix("unknown-linux-")?)),
    }
}
