//! A Rust target, as rustc describes it.

use std::process::{Command, Stdio};
use std::string::String;
use std::vec::Vec;
use std::{env, format};

use object::BinaryFormat;

use super::model::cfg::Cfg;
use crate::c::compiler::Compiler;
use crate::c::compiler::probe::Probe;
use crate::c::declarations::Target;
use crate::c::{Error, ErrorKind};

/// Those that a layout or a call can depend on, the most telling first.
const KEYS: [&str; 6] =
    ["target_arch", "target_os", "target_env", "target_pointer_width", "target_endian", "target_abi"];

/// A `cfg`, and a condition that holds with the compilers for such targets, and with no others.
const MACROS: [(&str, &str, &str); 6] = [
    ("target_os", "linux", "defined(__linux__) && !defined(__ANDROID__)"),
    ("target_os", "android", "defined(__ANDROID__)"),
    ("target_os", "freebsd", "defined(__FreeBSD__)"),
    ("target_os", "netbsd", "defined(__NetBSD__)"),
    ("target_os", "openbsd", "defined(__OpenBSD__)"),
    ("target_vendor", "apple", "defined(__APPLE__)"),
];

pub(super) struct RustTarget {
    pub(super) triple: String,
    /// A flag has an empty value.
    cfgs: Vec<(String, String)>,
}

impl RustTarget {
    pub(super) fn named(triple: &str) -> Result<Self, Error> {
        let unknown = || {
            let message =
                format!("`{}` is not a Rust target; `rustc --print target-list` has them", triple.escape_debug());
            Error::new(ErrorKind::InvalidName, message)
        };
        if !triple.chars().all(|c| c.is_ascii_alphanumeric() || "-_.".contains(c)) {
            return Err(unknown());
        }
        let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()));
        let output = rustc.args(["--print=cfg", &format!("--target={triple}")]).stdin(Stdio::null()).output();
        let output = output.map_err(|error| {
            let message =
                format!("cannot run rustc, which describes {triple}: {error}; install it, or name it in `RUSTC`");
            Error::new(ErrorKind::CompilerNotFound, message)
        })?;
        if !output.status.success() {
            return Err(unknown());
        }
        let cfg = |line: &str| {
            let (key, value) = line.split_once('=').unwrap_or((line, ""));
            (key.into(), value.trim_matches('"').into())
        };
        Ok(Self { triple: triple.into(), cfgs: String::from_utf8_lossy(&output.stdout).lines().map(cfg).collect() })
    }

    /// In a build script, the target that it builds for.
    pub(super) fn being_built() -> Option<Self> {
        env::var_os("CARGO_CFG_TARGET_ARCH")?;
        let cfg = |key: &&str| Some((String::from(*key), env::var(format!("CARGO_CFG_{}", key.to_uppercase())).ok()?));
        let cfgs = KEYS.iter().chain(&["target_vendor", "unix", "windows"]).filter_map(cfg).collect();
        Some(Self { triple: env::var("TARGET").ok()?, cfgs })
    }

    pub(super) fn value(&self, key: &str) -> &str {
        self.cfgs.iter().find(|(own, _)| own == key).map_or("", |(_, value)| value)
    }

    pub(super) fn meets(&self, condition: &Cfg) -> bool {
        match condition {
            Cfg::Flag(name) => self.cfgs.iter().any(|(key, _)| key == name),
            Cfg::Is(key, value) => self.value(key) == value,
            Cfg::Not(inner) => !self.meets(inner),
            Cfg::Any(conditions) => conditions.iter().any(|it| self.meets(it)),
            Cfg::All(conditions) => conditions.iter().all(|it| self.meets(it)),
        }
    }

    /// What holds only on the targets that share this one's C.
    pub(super) fn cfg(&self) -> Cfg {
        let is_telling = |key: &&str| match *key {
            "target_endian" => !self.value("target_arch").starts_with("x86"),
            // Elsewhere it has changed between versions of Rust.
            "target_abi" => self.value("target_arch") == "arm",
            _ => true,
        };
        Cfg::All(KEYS.into_iter().filter(is_telling).map(|key| self.is(key)).collect())
    }

    /// The shortest condition that tells it from the others.
    pub(super) fn cfg_among(&self, all: &[Self]) -> Cfg {
        let mut rivals: Vec<&Self> = all.iter().filter(|other| other.cfg() != self.cfg()).collect();
        let mut parts = Vec::new();
        for key in KEYS {
            let before = rivals.len();
            rivals.retain(|rival| rival.value(key) == self.value(key));
            if rivals.len() < before {
                parts.push(self.is(key));
            }
        }
        Cfg::all(parts)
    }

    pub(super) fn is(&self, key: &'static str) -> Cfg {
        Cfg::Is(key, self.value(key).into())
    }

    /// Whether an object file for `target` could be for this one.
    pub(super) fn has_the_machine_of(&self, target: Target) -> bool {
        let own = match self.value("target_arch") {
            "mips32r6" => "mips",
            "mips64r6" => "mips64",
            other => other,
        };
        target.architecture_in_rust() == Some(own)
            && self.value("target_pointer_width").parse() == Ok(8 * target.pointer_size)
            && (self.value("target_endian") == "big") == target.is_big_endian
            && (self.value("target_vendor") == "apple") == (target.format == BinaryFormat::MachO)
            && ["cygwin", "uefi", "windows"].contains(&self.value("target_os")) == (target.format == BinaryFormat::Coff)
    }

    /// Whether the compiler's macros show this target's system. Its headers must compile.
    pub(super) fn has_the_system_of(&self, compiler: &Compiler) -> Result<bool, Error> {
        let mut source = Probe::new(compiler).includes(compiler.headers.len());
        let mut require = |condition: &str, holds: bool| {
            source += &format!("#if ({condition}) != {}\n#error\n#endif\n", u8::from(holds));
        };
        for (key, value, condition) in MACROS {
            require(condition, self.value(key) == value);
        }
        let (library, abi) = (self.value("target_env"), self.value("target_abi"));
        if library != "gnu" {
            require("defined(__GLIBC__) && !defined(__UCLIBC__)", false);
        }
        if self.value("target_os") == "windows" {
            require("defined(_MSC_VER)", library == "msvc");
        }
        // On bare metal a flag decides that, and only calls depend on it.
        if abi.starts_with("eabi") && self.value("target_os") == "linux" {
            require("defined(__ARM_PCS_VFP)", abi == "eabihf");
        }
        Ok(compiler.accepts(&source)?.is_ok())
    }
}
