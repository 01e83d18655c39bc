//! The helper macros of a header with packed members.

use std::format;
use std::string::String;

pub(super) const HELPERS: [&str; 5] = ["PACK_BEGIN", "PACK_END", "PACK_ALONE", "PACKED", "PACKED_ALIGNAS"];

pub(super) fn helpers(guard: &str) -> String {
    format!(
        "
/* Standard C cannot lower an alignment. MSVC does so for a whole struct or union, and the others for a member. */
#ifdef _MSC_VER
#define {guard}_PACK_BEGIN(n) __pragma(pack(push, n))
#define {guard}_PACK_END __pragma(pack(pop))
#define {guard}_PACK_ALONE(member) {guard}_PACK_BEGIN(1) union {{ member }}; {guard}_PACK_END
#define {guard}_PACKED(n)
#define {guard}_PACKED_ALIGNAS(n) __declspec(align(n))
#else
#define {guard}_PACK_BEGIN(n)
#define {guard}_PACK_END
#define {guard}_PACK_ALONE(member) member
#define {guard}_PACKED(n) __attribute__((packed, aligned(n)))
#define {guard}_PACKED_ALIGNAS(n) __attribute__((packed, aligned(n)))
#endif

{IF_GCC_WARNS}
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored \"-Wpacked-not-aligned\"
#endif
"
    )
}

pub(super) fn after_definitions() -> String {
    format!("{IF_GCC_WARNS}\n#pragma GCC diagnostic pop\n#endif\n\n")
}

/// Its `-Wall` objects to an aligned struct inside a packed one.
const IF_GCC_WARNS: &str = "#if defined(__GNUC__) && !defined(__clang__) && __GNUC__ >= 8";
