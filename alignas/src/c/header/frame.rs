//! What surrounds the definitions: the guard, the includes and the helper macros.

use std::format;
use std::string::String;
use std::vec::Vec;

use super::{Format, packing_macros};
use crate::c::names::builtin;

/// The optional parts that the definitions use.
#[derive(Default)]
pub(super) struct Needs {
    pub(super) bool: bool,
    pub(super) atomic: bool,
    pub(super) aligned_type: bool,
    pub(super) arm: bool,
    pub(super) arm_floats: bool,
    pub(super) flexible_array: bool,
    pub(super) packing: bool,
    pub(super) extension: bool,
    pub(super) system_call: bool,
    /// With their quotes or brackets, in the order of first use.
    pub(super) includes: Vec<&'static str>,
}

impl Needs {
    /// The helper macros whose names are taken only in a header that uses them.
    pub(super) fn rare_helpers(&self) -> impl Iterator<Item = &'static str> {
        let packing = packing_macros::HELPERS.map(|name| (name, self.packing));
        let others = [
            ("ALIGNED_ON_ARM", self.arm),
            ("ALIGNED_ON_SOFT_ARM", self.arm_floats),
            ("EXTENSION", self.extension),
            ("SYSTEM", self.system_call),
        ];
        let helpers = packing.into_iter().chain(others);
        helpers.filter_map(|(name, is_used)| is_used.then_some(name))
    }
}

/// The helper macros are the guard, `_`, and one of these.
pub(super) const HELPERS: [&str; 4] = ["ALIGNED", "ASSERT", "ATOMIC", "FLEXIBLE"];

const ON_ARM: &str = "On 32-bit ARM, Rust before 1.100 passes an aligned type as C passes one with an aligned member.";
const ON_SOFT_ARM: &str =
    "On 32-bit ARM without float registers, Rust before 1.100 passes these as if a member were aligned.";

/// Needs only freestanding headers in C. `<stdalign.h>` spells `alignas` for C11, and is empty in C23.
pub(super) fn around(body: &str, guard: &str, needs: &Needs, format: Format) -> String {
    let when = |is_needed: bool, text: String| if is_needed { text } else { String::new() };
    let stdbool = when(needs.bool, "#include <stdbool.h>\n".into());
    // Templates cannot have C linkage, which the includer may have asked for. A `c_type`'s header is left with the
    // includer's, since its functions may depend on that.
    let atomic = match format {
        Format::First => "#include <atomic>",
        Format::Second | Format::Current => "extern \"C++\" {\n#include <atomic>\n}",
    };
    let cpp_atomic = when(needs.atomic, format!("{atomic}\n#define {guard}_ATOMIC(type) std::atomic<type>\n"));
    let c_atomic = when(needs.atomic, format!("#define {guard}_ATOMIC(type) _Atomic(type)\n"));
    let aligned = when(
        needs.aligned_type,
        format!(
            "
/* Standard C can align only members, and on AArch64 that changes how a struct is passed. */
#if defined(__cplusplus)
#define {guard}_ALIGNED(n) alignas(n)
#elif defined(_MSC_VER)
#define {guard}_ALIGNED(n) __declspec(align(n))
#else
#define {guard}_ALIGNED(n) __attribute__((aligned(n)))
#endif
"
        ),
    );
    let on_arm = |name: &str, comment: &str, condition: &str| {
        format!(
            "\n/* {comment} */\n#if {condition}\n#define {guard}_{name} __attribute__((aligned(8)))\n#else\n#define {guard}_{name}\n#endif\n"
        )
    };
    let arm = when(needs.arm, on_arm("ALIGNED_ON_ARM", ON_ARM, "defined(__arm__)"))
        + &when(
            needs.arm_floats,
            on_arm("ALIGNED_ON_SOFT_ARM", ON_SOFT_ARM, "defined(__arm__) && !defined(__ARM_PCS_VFP)"),
        );
    // clang for MSVC targets has no `__GNUC__`. Other headers keep the text that users have committed.
    let gnu = if needs.packing { "(defined(__GNUC__) || defined(__clang__))" } else { "defined(__GNUC__)" };
    let flexible = when(
        needs.flexible_array,
        format!(
            "
/* C++ has flexible array members only as an extension. */
#if defined(__cplusplus) && {gnu}
#define {guard}_FLEXIBLE __extension__
#else
#define {guard}_FLEXIBLE
#endif
"
        ),
    );
    let extension = when(
        needs.extension,
        format!(
            "
/* Some types are an extension, in C or in C++. */
#if defined(__GNUC__) || defined(__clang__)
#define {guard}_EXTENSION __extension__
#else
#define {guard}_EXTENSION
#endif
"
        ),
    );
    let system = when(
        needs.system_call,
        format!(
            "
/* Rust's extern \"system\". */
#if defined(_WIN32) && (defined(_M_IX86) || defined(__i386__))
#define {guard}_SYSTEM __stdcall
#else
#define {guard}_SYSTEM
#endif
"
        ),
    );
    let (packed, after_packed) =
        (when(needs.packing, packing_macros::helpers(guard)), when(needs.packing, packing_macros::after_definitions()));
    let includes: String = needs.includes.iter().map(|header| format!("#include {header}\n")).collect();
    let used = [needs.aligned_type, true, needs.atomic, needs.flexible_array];
    let used = HELPERS.into_iter().zip(used).filter_map(|(name, is_used)| is_used.then_some(name));
    let undefine: String = used.chain(needs.rare_helpers()).map(|name| format!("#undef {guard}_{name}\n")).collect();
    let opening = opening(guard, format);
    format!(
        "/* Generated by alignas from Rust types. Change those, not this file. */

{opening}
#include <stddef.h>
#include <stdint.h>
{includes}
#ifdef __cplusplus
{cpp_atomic}#define {guard}_ASSERT(fact) static_assert(fact, #fact)
#else
#include <stdalign.h>
{stdbool}{c_atomic}#define {guard}_ASSERT(fact) _Static_assert(fact, #fact)
#endif
{aligned}{arm}{flexible}{extension}{system}{packed}
#ifdef __cplusplus
extern \"C\" {{
#endif
{body}
#ifdef __cplusplus
}}
#endif

{after_packed}{undefine}
#endif /* {guard} */
"
    )
}

/// A guard that the compiler has defined would empty the header without a word, so a second macro says whose it is.
fn opening(guard: &str, format: Format) -> String {
    let plain = format!("#ifndef {guard}\n#define {guard}\n");
    if format != Format::Current || !builtin::may_be_predefined(guard) {
        return plain;
    }
    format!(
        "#if defined({guard}) && !defined(ALIGNAS_DEFINED_{guard})
#error \"{guard} is already defined; choose another include guard\"
#endif

{plain}#define ALIGNAS_DEFINED_{guard}
"
    )
}
