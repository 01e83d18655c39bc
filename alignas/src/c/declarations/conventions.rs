//! The calling conventions that DWARF leaves out: with GCC all, and with clang `regparm`.
//!
//! Nothing says which function type has one, so a single one makes all of them unknown.

use object::{Architecture, BinaryFormat};

use super::text::Findings;
use super::{BaseClass, Convention, Declarations, Type};

/// With this GCC refuses a header whose own text names another convention than the default, even in an unused macro.
/// Committed mirrors of such headers have untyped callbacks, and must keep them.
pub(super) const POISON: &str = "#if defined(__clang__)
#elif defined(__i386__)
#pragma GCC poison stdcall __stdcall __stdcall__ fastcall __fastcall __fastcall__ thiscall __thiscall __thiscall__
#elif defined(_WIN64) || defined(__CYGWIN__)
#pragma GCC poison sysv_abi __sysv_abi__
#elif defined(__x86_64__)
#pragma GCC poison ms_abi __ms_abi__
#endif
";

/// Whether [`POISON`] may be the cause. In any language, the error quotes the word.
pub(super) fn may_be_poisoned(complaint: &str) -> bool {
    ["stdcall", "fastcall", "thiscall", "sysv_abi", "ms_abi"].iter().any(|word| complaint.contains(word))
}

/// On 32-bit x86, these return a float in integer registers.
const WITHOUT_X87: [&str; 4] = ["-mgeneral-regs-only", "-mno-80387", "-mno-fp-ret-in-387", "-msoft-float"];

/// Whether an attribute or a flag may have given a function type a convention that its DWARF does not show.
pub(super) fn may_be_unusual(c: &Declarations, findings: &Findings) -> bool {
    let (attributes, flags) = unusual_words(c);
    let last_abi = c.producer.split(' ').rfind(|flag| flag.starts_with("-mabi="));
    let is_in_force = |flag: &str| flag != "-mregparm=0" && (!flag.starts_with("-mabi=") || Some(flag) == last_abi);
    let is_unusual = |flag: &str| is_in_force(flag) && flags.split(' ').any(|start| flag.starts_with(start));
    attributes.split(' ').any(|attribute| findings.type_attributes.contains(attribute))
        || c.producer.split(' ').any(is_unusual)
}

/// The attributes, and the starts of the flags.
fn unusual_words(c: &Declarations) -> (&'static str, &'static str) {
    match (c.target.architecture, c.target.format) {
        (Architecture::I386, _) if c.is_from_clang => ("regparm", "-mregparm= -fpcc-struct-return -freg-struct-return"),
        (Architecture::I386, _) => (
            "callee_pop_aggregate_return fastcall ms_abi regparm sseregparm stdcall thiscall",
            "-mabi=ms -mregparm= -mrtd -msseregparm -fpcc-struct-return -freg-struct-return",
        ),
        _ if c.is_from_clang => ("", "-fpcc-struct-return"),
        (Architecture::X86_64, BinaryFormat::Coff) => ("sysv_abi", "-mabi=sysv -fpcc-struct-return"),
        (Architecture::X86_64 | Architecture::X86_64_X32, _) => ("ms_abi", "-mabi=ms -fpcc-struct-return"),
        _ => ("aarch64_vector_pcs pcs riscv_vector_cc", "-fpcc-struct-return"),
    }
}

impl Declarations {
    /// Forgets the conventions that are in doubt, which is all of them if `is_any_unusual`.
    pub(super) fn doubt_conventions(&mut self, is_any_unusual: bool) {
        let lacks_x87 = self.target.architecture == Architecture::I386
            && self.producer.split(' ').any(|flag| WITHOUT_X87.contains(&flag));
        for id in 0..self.types.len() {
            let Type::Function(function) = &self.types[id] else { continue };
            let returns_a_float = matches!(self.bare(function.result), Type::Base { class: BaseClass::Float, .. });
            if let (Type::Function(function), true) =
                (&mut self.types[id], is_any_unusual || (lacks_x87 && returns_a_float))
            {
                function.convention = Convention::Unknown;
            }
        }
    }
}
