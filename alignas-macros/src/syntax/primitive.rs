//! The alignment of each primitive type on each target.
//!
//! Generated code asserts every value taken from here against `align_of`, so on a target that the
//! table does not know the result is a compile error, never a wrong layout. The predicates land in the
//! user's crate, so they may name only values that the oldest supported rustc knows.

use proc_macro2::TokenTree;

use super::cfg::Cfg;
use super::tokens::{self, Tokens};

pub(crate) const INTEGERS: [&str; 12] =
    ["u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize"];

/// Alignments by `cfg` predicate. The first that holds decides.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Primitive {
    exceptions: &'static [(&'static str, u32)],
    otherwise: u32,
}

const AVR: &str = r#"target_arch = "avr""#;
const MSP430: &str = r#"target_arch = "msp430""#;
const M68K: &str = r#"target_arch = "m68k""#;
const MAX_4: &str = r#"any(target_arch = "csky", all(target_arch = "arm", target_os = "ios"))"#;
const X86_SYSV: &str = r#"all(target_arch = "x86", not(any(windows, target_os = "uefi")))"#;
const AIX: &str = r#"target_os = "aix""#;
const POINTER_32: &str = r#"target_pointer_width = "32""#;
const WASM_LINUX: &str = r#"all(target_arch = "wasm32", target_os = "linux")"#;
const I128_IS_16: &str = r#"any(
    target_arch = "aarch64", target_arch = "arm64ec", target_arch = "bpf", target_arch = "loongarch64",
    target_arch = "mips64", target_arch = "mips64r6", target_arch = "nvptx64", target_arch = "powerpc64",
    target_arch = "riscv64", target_arch = "sparc", target_arch = "sparc64", target_arch = "wasm32",
    target_arch = "wasm64", target_arch = "x86", target_arch = "x86_64", target_arch = "xtensa"
)"#;

/// Rust 1.94 lowered it.
const AIX_F64: u32 = if cfg!(aix_f64_is_8) { 8 } else { 4 };

const INT8: Primitive = Primitive::new(&[], 1);
const INT16: Primitive = Primitive::new(&[(AVR, 1)], 2);
const INT32: Primitive = Primitive::new(&[(AVR, 1), (MSP430, 2), (M68K, 2)], 4);
const INT64: Primitive = Primitive::new(&[(AVR, 1), (MSP430, 2), (M68K, 4), (MAX_4, 4), (X86_SYSV, 4)], 8);
const INT128: Primitive = Primitive::new(&[(AVR, 1), (MSP430, 2), (M68K, 4), (MAX_4, 4), (I128_IS_16, 16)], 8);
const FLOAT32: Primitive = Primitive::new(&[(AVR, 1), (MSP430, 2)], 4);
const FLOAT64: Primitive = Primitive::new(&[(AVR, 1), (MSP430, 2), (MAX_4, 4), (X86_SYSV, 4), (AIX, AIX_F64)], 8);
const SIZE: Primitive = Primitive::new(&[(AVR, 1), (MSP430, 2), (M68K, 2), (POINTER_32, 4)], 8);
const LONG: Primitive =
    Primitive::new(&[(AVR, 1), (MSP430, 2), (M68K, 2), (WASM_LINUX, 8), (POINTER_32, 4), ("windows", 4)], 8);

const MODULES: [&str; 10] =
    ["", "core::ffi", "core::primitive", "ffi", "libc", "os::raw", "raw", "std::ffi", "std::os::raw", "std::primitive"];

/// The type or its arrays' element, if that is named like a built-in one.
pub(crate) fn element(ty: &[TokenTree]) -> Option<Tokens> {
    let element = tokens::element_type(ty);
    let [TokenTree::Ident(name)] = element.as_slice() else { return None };
    // Projects define their own `c_int` and the like.
    let is_built_in = !name.to_string().starts_with("c_") && Primitive::named(&[name.to_string()]).is_some();
    is_built_in.then_some(element)
}

impl Primitive {
    const fn new(exceptions: &'static [(&'static str, u32)], otherwise: u32) -> Self {
        Self { exceptions, otherwise }
    }

    pub(crate) fn named(path: &[String]) -> Option<Self> {
        let (name, module) = path.split_last()?;
        let primitive = match name.as_str() {
            "u8" | "i8" | "bool" | "c_char" | "c_schar" | "c_uchar" => INT8,
            "u16" | "i16" | "c_short" | "c_ushort" => INT16,
            // Where `int` has 16 bits, 16- and 32-bit integers are aligned alike.
            "u32" | "i32" | "char" | "c_int" | "c_uint" => INT32,
            "u64" | "i64" | "c_longlong" | "c_ulonglong" => INT64,
            "u128" | "i128" => INT128,
            "f32" | "c_float" => FLOAT32,
            "f64" | "c_double" => FLOAT64,
            "usize" | "isize" => SIZE,
            "c_long" | "c_ulong" => LONG,
            _ => return None,
        };
        MODULES.contains(&module.join("::").as_str()).then_some(primitive)
    }

    pub(crate) fn ask_about_all(cfg: &mut Cfg) {
        for primitive in [INT16, INT32, INT64, INT128, FLOAT32, FLOAT64, SIZE, LONG] {
            primitive.alignment(cfg);
        }
    }

    pub(crate) fn alignment(self, cfg: &mut Cfg) -> u32 {
        // Backwards and without stopping, as `Cfg` needs every question asked. Each one costs compile
        // time, so neighbours with one answer share it.
        self.exceptions.chunk_by(|a, b| a.1 == b.1).rfold(self.otherwise, |later, alike| {
            let predicates: Vec<&str> = alike.iter().map(|&(predicate, _)| predicate).collect();
            if cfg.holds_text(format!("any({})", predicates.join(","))) { alike[0].1 } else { later }
        })
    }
}

#[cfg(test)]
mod tests;
