//! Conditions on the target.

use std::boxed::Box;
use std::string::{String, ToString};
use std::vec;
use std::vec::Vec;

use object::{Architecture, BinaryFormat};

use crate::c::declarations::Target;

#[derive(Clone, PartialEq)]
pub(in crate::c::mirror) enum Cfg {
    /// As `windows`.
    Flag(&'static str),
    /// As `target_arch = "x86"`.
    Is(&'static str, String),
    Not(Box<Self>),
    Any(Vec<Self>),
    All(Vec<Self>),
}

impl Cfg {
    pub(in crate::c::mirror) const ALWAYS: Self = Self::All(Vec::new());

    pub(in crate::c::mirror) fn architecture(name: &str) -> Self {
        Self::Is("target_arch", name.into())
    }

    pub(in crate::c::mirror) fn any(mut conditions: Vec<Self>) -> Self {
        if conditions.len() == 1 { conditions.remove(0) } else { Self::Any(conditions) }
    }

    pub(in crate::c::mirror) fn all(mut conditions: Vec<Self>) -> Self {
        if conditions.len() == 1 { conditions.remove(0) } else { Self::All(conditions) }
    }

    pub(in crate::c::mirror) fn negated(self) -> Self {
        if let Self::Not(inner) = self { *inner } else { Self::Not(Box::new(self)) }
    }

    /// The targets that share this one's layouts.
    pub(in crate::c::mirror) fn like(target: Target) -> Option<Self> {
        let apple = Self::Is("target_vendor", "apple".into());
        let system = match target.format {
            BinaryFormat::Coff => Self::Flag("windows"),
            BinaryFormat::MachO => apple,
            _ => {
                Self::Not(Box::new(Self::Any(vec![Self::Flag("windows"), Self::Is("target_os", "uefi".into()), apple])))
            }
        };
        let width = Self::Is("target_pointer_width", (8 * target.pointer_size).to_string());
        Some(Self::All(vec![Self::architecture(architecture(target)?), width, system]))
    }
}

/// Its `target_arch`.
pub(in crate::c::mirror) fn architecture(target: Target) -> Option<&'static str> {
    Some(match target.architecture {
        Architecture::X86_64 | Architecture::X86_64_X32 => "x86_64",
        Architecture::I386 => "x86",
        Architecture::Aarch64 | Architecture::Aarch64_Ilp32 => "aarch64",
        Architecture::Arm => "arm",
        Architecture::Avr => "avr",
        Architecture::Bpf => "bpf",
        Architecture::Csky => "csky",
        Architecture::Hexagon => "hexagon",
        Architecture::LoongArch64 => "loongarch64",
        Architecture::M68k => "m68k",
        Architecture::Mips => "mips",
        Architecture::Mips64 | Architecture::Mips64_N32 => "mips64",
        Architecture::Msp430 => "msp430",
        Architecture::PowerPc => "powerpc",
        Architecture::PowerPc64 => "powerpc64",
        Architecture::Riscv32 => "riscv32",
        Architecture::Riscv64 => "riscv64",
        Architecture::S390x => "s390x",
        Architecture::Sparc | Architecture::Sparc32Plus => "sparc",
        Architecture::Sparc64 => "sparc64",
        Architecture::Wasm32 => "wasm32",
        Architecture::Wasm64 => "wasm64",
        Architecture::Xtensa => "xtensa",
        _ => return None,
    })
}
