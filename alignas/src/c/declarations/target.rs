//! The machine that an object file is for.

use object::{Architecture, BinaryFormat};

#[derive(Clone, Copy)]
pub(in crate::c) struct Target {
    pub(in crate::c) architecture: Architecture,
    pub(in crate::c) format: BinaryFormat,
    pub(in crate::c) is_big_endian: bool,
    pub(in crate::c) pointer_size: u64,
}

impl Target {
    /// Its `target_arch`.
    pub(in crate::c) fn architecture_in_rust(self) -> Option<&'static str> {
        Some(match self.architecture {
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
}
