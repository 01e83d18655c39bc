//! The Rust type that corresponds to one of C's, such that it follows C's from target to target.

use std::boxed::Box;
use std::format;
use std::string::String;
use std::vec::Vec;

use object::{Architecture, BinaryFormat};

use super::passing::{self, Passage, Position};
use super::rust_type::{Callback, RustType, Scalar, Width};
use crate::c::declarations::{BaseClass, Convention, Declarations, Function, Target, Type, TypeId, base_name};

/// `CLayout` stops there.
const MAX_PARAMETERS: usize = 12;

/// Typedefs that mean the same on every target, whatever they stand for on this one.
const TYPEDEFS: [(bool, Width, &str); 10] = [
    (false, Width::Bits(8), "uint8_t __uint8_t u_int8_t __u8 u8"),
    (false, Width::Bits(16), "uint16_t __uint16_t u_int16_t __u16 u16"),
    (false, Width::Bits(32), "uint32_t __uint32_t u_int32_t __u32 u32"),
    (false, Width::Bits(64), "uint64_t __uint64_t u_int64_t __u64 u64 uintmax_t uint_least64_t uint_fast64_t"),
    (true, Width::Bits(8), "int8_t __int8_t __s8 s8"),
    (true, Width::Bits(16), "int16_t __int16_t __s16 s16"),
    (true, Width::Bits(32), "int32_t __int32_t __s32 s32"),
    (true, Width::Bits(64), "int64_t __int64_t __s64 s64 intmax_t int_least64_t int_fast64_t"),
    (false, Width::Pointer, "size_t uintptr_t __kernel_size_t"),
    (true, Width::Pointer, "ssize_t intptr_t ptrdiff_t __kernel_ssize_t __kernel_ptrdiff_t"),
];

/// What differs between a mirror and advice: the types that need a definition.
pub(in crate::c) trait Vocabulary {
    type Name;

    /// Any type but a pointer or an array. `is_held` is false for a pointee.
    fn leaf(&self, id: TypeId, is_held: bool) -> Option<RustType<Self::Name>>;

    /// The name that stands for the whole type, whatever its kind.
    fn replacement(&self, _id: TypeId, _is_held: bool) -> Option<Self::Name> {
        None
    }

    /// Whether this record's Rust type is passed by value as it is.
    fn can_pass(&self, passage: Passage) -> bool;
}

/// The Rust type, if there is one.
pub(in crate::c) fn of<V: Vocabulary>(
    c: &Declarations,
    id: TypeId,
    is_held: bool,
    words: &V,
) -> Option<RustType<V::Name>> {
    if let Some(name) = words.replacement(id, is_held) {
        return Some(RustType::Named(name));
    }
    match *c.bare(id) {
        Type::Array { element, len } => Some(RustType::Array(Box::new(of(c, element, true, words)?), len.unwrap_or(0))),
        Type::Pointer { size, .. } if c.is_for_a_peer => Some(RustType::Scalar(address(size))),
        Type::Pointer { size, .. } if size != c.target.pointer_size => None,
        Type::Pointer { to, .. } => Some(match c.bare(to) {
            Type::Function(function) => match callback(c, function, words) {
                Some(callback) => RustType::Callback(Box::new(callback)),
                None => RustType::Pointer { is_const: false, to: Box::new(RustType::Void) },
            },
            _ => {
                let pointee = of(c, to, false, words).unwrap_or(RustType::Void);
                RustType::Pointer { is_const: c.is_const(to), to: Box::new(pointee) }
            }
        }),
        _ => words.leaf(id, is_held),
    }
}

/// A peer's pointer, which means nothing here.
fn address(size: u64) -> Scalar {
    Scalar::Integer { is_signed: false, width: Width::Bits(8 * size) }
}

/// `None` unless Rust is sure to call it as C does.
fn callback<V: Vocabulary>(c: &Declarations, function: &Function, words: &V) -> Option<Callback<V::Name>> {
    let is_system = match function.convention {
        Convention::C => false,
        // Only there does `extern "system"` mean it.
        Convention::Stdcall if system_is_stdcall(c.target) => true,
        Convention::Stdcall | Convention::Other | Convention::Unknown => return None,
    };
    let count = function.parameters.len();
    if count > MAX_PARAMETERS || (function.is_variadic && count == 0) || function.is_unwieldy {
        return None;
    }
    let passed = |passage: Passage| {
        let is_alike = if c.record(passage.ty).is_some() { words.can_pass(passage) } else { is_native(c, passage.ty) };
        if is_alike { of(c, passage.ty, true, words) } else { None }
    };
    let parameters = Passage::of_parameters(c, function).map(passed).collect::<Option<Vec<_>>>()?;
    let result = match c.bare(function.result) {
        Type::Void => None,
        _ if passing::may_be_returned_by_address(c, function.result) => return None,
        _ => Some(passed(Passage { ty: function.result, position: Position::Result })?),
    };
    Some(Callback { is_system, parameters, is_variadic: function.is_variadic, result })
}

pub(in crate::c) fn system_is_stdcall(target: Target) -> bool {
    (target.architecture, target.format) == (Architecture::I386, BinaryFormat::Coff)
}

/// False for a number that Rust can only imitate, and for an atomic, which compilers pass in different ways.
pub(in crate::c) fn is_native(c: &Declarations, id: TypeId) -> bool {
    match c.bare(id) {
        Type::Base { .. } => scalar(c, id).is_some(),
        Type::Vector { .. } => vector(c, id).is_some(),
        Type::Atomic(_) => false,
        _ => true,
    }
}

/// For an integer, a float or `_Bool`.
pub(in crate::c) fn scalar(c: &Declarations, id: TypeId) -> Option<Scalar> {
    let &Type::Base { ref name, class, size } = c.bare(id) else { return None };
    let is_signed = match (class, size) {
        (BaseClass::Bool, 1) => return Some(Scalar::Bool),
        (BaseClass::Float, 4 | 8) => return Some(Scalar::Float { bits: 8 * size }),
        (BaseClass::Signed, 1 | 2 | 4 | 8 | 16) => true,
        (BaseClass::Unsigned, 1 | 2 | 4 | 8 | 16) => false,
        _ => return None,
    };
    if c.is_for_a_peer {
        return Some(Scalar::Integer { is_signed, width: Width::Bits(8 * size) });
    } else if let Some(width) = c.layers(id).find_map(|layer| width_by_name(c, layer)) {
        return Some(Scalar::Integer { is_signed, width });
    }
    let width = match base_name(name).trim_start_matches("unsigned ") {
        _ if name == "char" => return Some(Scalar::Char),
        "char" | "signed char" => Width::Char,
        "short" => Width::Short,
        "int" => Width::Int,
        "long" => Width::Long,
        "long long" => Width::LongLong,
        _ => Width::Bits(8 * size),
    };
    Some(Scalar::Integer { is_signed, width })
}

/// Whether it is a typedef such as `uint32_t` or `size_t`, whose name gives its Rust type.
pub(in crate::c) fn is_known_typedef(c: &Declarations, id: TypeId) -> bool {
    width_by_name(c, id).is_some()
}

fn width_by_name(c: &Declarations, id: TypeId) -> Option<Width> {
    let (Type::Typedef { name, .. }, &Type::Base { class, size, .. }) = (&c.types[id], c.bare(id)) else { return None };
    let &(is_signed, width, _) = TYPEDEFS.iter().find(|(.., names)| names.split(' ').any(|known| known == name.own))?;
    // A header may use one of these names for something else.
    let fits = width == Width::Bits(8 * size) || (width == Width::Pointer && size == c.target.pointer_size);
    (fits && class == if is_signed { BaseClass::Signed } else { BaseClass::Unsigned }).then_some(width)
}

/// Whether Rust's `c_char` is signed there. Flags can make C's differ.
pub(in crate::c) fn c_char_is_signed(target: Target) -> bool {
    use Architecture::{
        Aarch64, Aarch64_Ilp32, Arm, Csky, Hexagon, Msp430, PowerPc, PowerPc64, Riscv32, Riscv64, S390x, Xtensa,
    };
    let is_unsigned_in_elf = matches!(
        target.architecture,
        Aarch64
            | Aarch64_Ilp32
            | Arm
            | Csky
            | Hexagon
            | Msp430
            | PowerPc
            | PowerPc64
            | Riscv32
            | Riscv64
            | S390x
            | Xtensa
    );
    !is_unsigned_in_elf || target.format != BinaryFormat::Elf
}

/// The integer that holds an enum.
pub(in crate::c) fn enumeration(c: &Declarations, id: TypeId) -> Option<Scalar> {
    let Type::Enum(enumeration) = c.bare(id) else { return None };
    let fixed = Scalar::Integer { is_signed: c.is_signed(id), width: Width::Bits(8 * enumeration.size) };
    match enumeration.size {
        4 => Some(scalar(c, enumeration.underlying).unwrap_or(fixed)),
        // Which of C's integers has this size differs between targets.
        1 | 2 | 8 => Some(fixed),
        _ => None,
    }
}

/// `AtomicU32`, `AtomicPtr<T>` and the like, for the atomic of this value.
pub(in crate::c) fn atomic<V: Vocabulary>(c: &Declarations, value: TypeId, words: &V) -> Option<RustType<V::Name>> {
    if let &Type::Pointer { size, .. } = c.bare(value) {
        if c.is_for_a_peer {
            return Some(RustType::Atomic(address(size)));
        }
        let RustType::Pointer { is_const: false, to } = of(c, value, true, words)? else { return None };
        return Some(RustType::AtomicPtr(to));
    }
    atomic_number(c, value).map(RustType::Atomic)
}

pub(in crate::c) fn atomic_number(c: &Declarations, value: TypeId) -> Option<Scalar> {
    let size = c.size(value).filter(|&size| size <= 8)?;
    let is_signed = c.is_signed(value);
    Some(match scalar(c, value)? {
        Scalar::Bool => Scalar::Bool,
        Scalar::Float { .. } => return None,
        Scalar::Integer { width: Width::Pointer | Width::Long, .. } if size == c.target.pointer_size => {
            Scalar::Integer { is_signed, width: Width::Pointer }
        }
        Scalar::Integer { .. } | Scalar::Char => Scalar::Integer { is_signed, width: Width::Bits(8 * size) },
    })
}

/// A vector of `core::arch`.
#[derive(Clone, PartialEq)]
pub(in crate::c) struct ArchVector {
    /// The `target_arch`, which is also its module.
    pub(in crate::c) architecture: &'static str,
    pub(in crate::c) name: String,
    /// More than 1 if it takes an array of them.
    pub(in crate::c) count: u64,
}

/// The name in `core::arch`, if Rust has this vector on the target.
pub(in crate::c) fn vector(c: &Declarations, id: TypeId) -> Option<String> {
    let architecture = match c.target.architecture {
        _ if c.is_for_a_peer => return None,
        Architecture::X86_64 | Architecture::I386 => "x86",
        Architecture::Aarch64 if !c.target.is_big_endian => "aarch64",
        _ => return None,
    };
    let own = vector_on_each_target(c, id).into_iter().find(|it| it.architecture == architecture && it.count == 1)?;
    Some(own.name)
}

pub(in crate::c) fn vector_on_each_target(c: &Declarations, id: TypeId) -> Vec<ArchVector> {
    let &Type::Vector { lane, lanes, .. } = c.bare(id) else { return Vec::new() };
    let (&Type::Base { class, size: lane_size, .. }, Some(size)) = (c.bare(lane), c.size(id)) else {
        return Vec::new();
    };
    let (x86_suffix, neon_prefix) = match (class, lane_size) {
        _ if size != lanes * lane_size => return Vec::new(),
        (BaseClass::Float, 4) => ("", "float"),
        (BaseClass::Float, 8) => ("d", "float"),
        (BaseClass::Signed, ..=8) => ("i", "int"),
        (BaseClass::Unsigned, ..=8) => ("i", "uint"),
        _ => return Vec::new(),
    };
    let one = |architecture: &'static str, name: String| ArchVector { architecture, name, count: 1 };
    let [x86, x86_64] = ["x86", "x86_64"].map(|architecture| one(architecture, format!("__m{}{x86_suffix}", 8 * size)));
    let neon = one("aarch64", format!("{neon_prefix}{}x{}_t", 8 * lane_size, size.min(16) / lane_size));
    match size {
        8 => [neon].into(),
        16 => [x86, x86_64, neon, one("wasm32", "v128".into())].into(),
        // There a wider vector is aligned to 16.
        32 | 64 => [x86, x86_64, ArchVector { count: size / 16, ..neon }].into(),
        _ => Vec::new(),
    }
}
