//! Types as Rust spells them, such that they follow C's from target to target.

use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use object::Architecture;

use super::in_c::base_name;
use super::{BaseClass, Convention, Declarations, Function, Type, TypeId};

/// Typedefs that mean the same on every target, whatever they stand for on this one.
const TYPEDEFS: [(&str, &str); 10] = [
    ("u8", "uint8_t __uint8_t u_int8_t __u8 u8"),
    ("u16", "uint16_t __uint16_t u_int16_t __u16 u16"),
    ("u32", "uint32_t __uint32_t u_int32_t __u32 u32"),
    ("u64", "uint64_t __uint64_t u_int64_t __u64 u64 uintmax_t uint_least64_t uint_fast64_t"),
    ("i8", "int8_t __int8_t __s8 s8"),
    ("i16", "int16_t __int16_t __s16 s16"),
    ("i32", "int32_t __int32_t __s32 s32"),
    ("i64", "int64_t __int64_t __s64 s64 intmax_t int_least64_t int_fast64_t"),
    ("usize", "size_t uintptr_t __kernel_size_t"),
    ("isize", "ssize_t intptr_t ptrdiff_t __kernel_ssize_t __kernel_ptrdiff_t"),
];

const KEYWORD_TYPES: [(&str, &str); 11] = [
    ("char", "c_char"),
    ("signed char", "c_schar"),
    ("unsigned char", "c_uchar"),
    ("short", "c_short"),
    ("unsigned short", "c_ushort"),
    ("int", "c_int"),
    ("unsigned int", "c_uint"),
    ("long", "c_long"),
    ("unsigned long", "c_ulong"),
    ("long long", "c_longlong"),
    ("unsigned long long", "c_ulonglong"),
];

impl Declarations {
    /// The Rust type for an integer, a float or `_Bool`.
    pub(in crate::c) fn scalar_in_rust(&self, id: TypeId) -> Option<String> {
        let &Type::Base { ref name, class, size } = self.bare(id) else { return None };
        let fixed = match (class, size) {
            (BaseClass::Bool, 1) => return Some("bool".into()),
            (BaseClass::Float, 4 | 8) => return Some(format!("f{}", 8 * size)),
            (BaseClass::Signed, 1 | 2 | 4 | 8 | 16) => format!("i{}", 8 * size),
            (BaseClass::Unsigned, 1 | 2 | 4 | 8 | 16) => format!("u{}", 8 * size),
            _ => return None,
        };
        let by_typedef = self.layers(id).find_map(|layer| {
            let Type::Typedef { name, .. } = &self.types[layer] else { return None };
            let (rust, _) = TYPEDEFS.iter().find(|(_, names)| names.split(' ').any(|known| known == name.own))?;
            // A header may use one of these names for something else.
            let is_size = rust.ends_with("size") && size == self.target.pointer_size && rust[..1] == fixed[..1];
            (*rust == fixed || is_size).then_some(*rust)
        });
        let name = base_name(name);
        let by_keywords = || KEYWORD_TYPES.iter().find(|(c, _)| *c == name).map(|&(_, rust)| rust);
        Some(by_typedef.or_else(by_keywords).map_or(fixed, String::from))
    }

    /// The integer that holds an enum.
    pub(in crate::c) fn enum_in_rust(&self, id: TypeId) -> Option<String> {
        let Type::Enum(enumeration) = self.bare(id) else { return None };
        let sign = if self.is_signed(id) { 'i' } else { 'u' };
        match enumeration.size {
            4 => self.scalar_in_rust(enumeration.underlying).or_else(|| Some(format!("{sign}32"))),
            // Which of C's integers has this size differs between targets.
            size @ (1 | 2 | 8) => Some(format!("{sign}{}", 8 * size)),
            _ => None,
        }
    }

    /// The name in `core::arch`, if Rust has this vector on the target.
    pub(in crate::c) fn vector_in_rust(&self, id: TypeId) -> Option<String> {
        let module = match self.target.architecture {
            Architecture::X86_64 | Architecture::I386 => "x86",
            Architecture::Aarch64 if !self.target.is_big_endian => "aarch64",
            _ => return None,
        };
        let (_, path) = self.vector_on_each_target(id).into_iter().find(|(known, _)| *known == module)?;
        path.strip_prefix(&format!("core::arch::{module}::")).map(String::from)
    }

    /// Each `target_arch` with a Rust type for this vector.
    pub(in crate::c) fn vector_on_each_target(&self, id: TypeId) -> Vec<(&'static str, String)> {
        let &Type::Vector { lane, lanes, .. } = self.bare(id) else { return Vec::new() };
        let (&Type::Base { class, size: lane_size, .. }, Some(size)) = (self.bare(lane), self.size(id)) else {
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
        let x86 =
            ["x86", "x86_64"].map(|module| (module, format!("core::arch::{module}::__m{}{x86_suffix}", 8 * size)));
        let neon = format!("core::arch::aarch64::{neon_prefix}{}x{}_t", 8 * lane_size, size.min(16) / lane_size);
        match size {
            8 => [("aarch64", neon)].into(),
            16 => x86.into_iter().chain([("aarch64", neon), ("wasm32", "core::arch::wasm32::v128".into())]).collect(),
            // There a wider vector is aligned to 16.
            32 | 64 => x86.into_iter().chain([("aarch64", format!("[{neon}; {}]", size / 16))]).collect(),
            _ => Vec::new(),
        }
    }

    /// The Rust type, if there is one. `name` spells the types that need a definition or an import: it is asked about
    /// every other type than a pointer or an array, and told whether that is held by value.
    pub(in crate::c) fn in_rust(
        &self,
        id: TypeId,
        is_held: bool,
        name: &mut impl FnMut(TypeId, bool) -> Option<String>,
    ) -> Option<String> {
        match *self.bare(id) {
            Type::Array { element, len } => {
                Some(format!("[{}; {}]", self.in_rust(element, true, name)?, len.unwrap_or(0)))
            }
            Type::Pointer { size, .. } if size != self.target.pointer_size => None,
            Type::Pointer { to, .. } => match self.bare(to) {
                Type::Function(function) => match self.function_in_rust(function, name) {
                    Some(function) => Some(format!("Option<{function}>")),
                    None => Some(format!("*mut {}", name(super::VOID, false)?)),
                },
                _ => {
                    let pointee = self.in_rust(to, false, name).or_else(|| name(super::VOID, false))?;
                    Some(format!("*{} {pointee}", if self.is_const(to) { "const" } else { "mut" }))
                }
            },
            _ => name(id, is_held),
        }
    }

    fn function_in_rust(
        &self,
        function: &Function,
        name: &mut impl FnMut(TypeId, bool) -> Option<String>,
    ) -> Option<String> {
        let abi = match function.convention {
            Convention::C => "C",
            Convention::Stdcall => "system",
            Convention::Other | Convention::Unknown => return None,
        };
        // `CLayout` stops at 12.
        if function.parameters.len() > 12 || (function.is_variadic && function.parameters.is_empty()) {
            return None;
        }
        if function.parameters.iter().chain([&function.result]).any(|&ty| self.is_passed_unlike_rust(ty)) {
            return None;
        }
        let parameters = function.parameters.iter().map(|&ty| self.in_rust(ty, true, name));
        let parameters = parameters.chain(function.is_variadic.then(|| Some("...".to_string())));
        let parameters = parameters.collect::<Option<Vec<String>>>()?.join(", ");
        let result = match self.bare(function.result) {
            Type::Void => String::new(),
            _ => format!(" -> {}", self.in_rust(function.result, true, name)?),
        };
        Some(format!("unsafe extern \"{abi}\" fn({parameters}){result}"))
    }

    /// Whether no Rust type of the same layout is sure to be passed by value as this one is.
    fn is_passed_unlike_rust(&self, id: TypeId) -> bool {
        /// Anything larger goes through memory.
        const MAX_IN_REGISTERS: u64 = 64;
        match self.bare(id) {
            _ if self.is_passed_by_address(id) => true,
            Type::Base { .. } => self.scalar_in_rust(id).is_none(),
            Type::Vector { .. } => self.vector_in_rust(id).is_none(),
            Type::Atomic(_) => true,
            Type::Array { element, .. } => self.is_passed_unlike_rust(*element),
            Type::Record(record) if record.size <= Some(MAX_IN_REGISTERS) => {
                record.members.iter().any(|member| self.is_passed_unlike_rust(member.ty))
            }
            _ => false,
        }
    }

    /// `AtomicU32` and the like, for the atomic of this integer or `bool`.
    pub(in crate::c) fn atomic_in_rust(&self, value: TypeId) -> Option<String> {
        let &Type::Base { class, size: size @ ..=8, .. } = self.bare(value) else { return None };
        Some(match (self.scalar_in_rust(value)?.as_str(), class) {
            ("bool", _) => "AtomicBool".into(),
            ("usize" | "c_ulong", _) if size == self.target.pointer_size => "AtomicUsize".into(),
            ("isize" | "c_long", _) if size == self.target.pointer_size => "AtomicIsize".into(),
            (_, BaseClass::Signed) => format!("AtomicI{}", 8 * size),
            (_, BaseClass::Unsigned) => format!("AtomicU{}", 8 * size),
            _ => return None,
        })
    }
}
