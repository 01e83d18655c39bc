//! Which macros may have another value on another target.

use std::collections::{HashMap, HashSet};
use std::format;
use std::string::String;
use std::vec::Vec;

use super::files::Files;
use crate::c::declarations::directives::{self, Directive, Line};
use crate::c::mirror::model::{Doubt, Limit, System};
use crate::c::names;

/// The starts of the compiler's macros that say nothing of the target.
const OF_THE_LANGUAGE: &str = "__ASSEMBLE __ASSEMBLY__ __CHAR_BIT__ __CHECKER__ __COUNTER__ __EXCEPTIONS \
    __GXX_EXPERIMENTAL __KERNEL__ __LINE__ __OBJC__ __OPTIMIZE __STDC __STRICT_ANSI__ __VERSION__ __cplusplus \
    __cpp_ __has_attribute __has_c __has_extension __has_feature";

/// Of those that Microsoft's compiler lacks.
const OF_GNU_C: &str = "__GNUC __GNUG__";

/// Of those that are alike on every Linux.
const OF_THE_SYSTEM: &str = "WIN32 WIN64 _AIX _MSC_ _WIN __APPLE__ __CYGWIN__ __DragonFly__ __ELF__ __EMSCRIPTEN__ \
    __FreeBSD__ __MACH__ __MINGW __NetBSD__ __OpenBSD__ __clang __linux __sun __unix linux unix";

/// Of those that are alike on x86-64 and AArch64 Linux, where both have them.
const OF_64_BITS: &str = "_LP64 __BYTE_ORDER__ __INT __LITTLE_ENDIAN__ __LONG_LONG_MAX__ __LONG_MAX__ __LP64__ __ORDER_ \
    __POINTER_WIDTH__ __PTRDIFF_ __SIZEOF_DOUBLE__ __SIZEOF_INT __SIZEOF_LONG __SIZEOF_POINTER__ __SIZEOF_SHORT__ \
    __SIZEOF_SIZE_T__ __SIZE_ __UINT";

/// Of those that AArch64's compilers have, and x86-64's lack.
const OF_AARCH64: &str = "__AARCH64 __ARM_ __CHAR_UNSIGNED__ __FP_FAST_ __WCHAR_UNSIGNED__ __aarch64__ __arm64";

/// Of those by which a Linux with another C library shows.
const OF_ANOTHER_LIBRARY: &str = "__BIONIC __GLIBC __LLVM_LIBC __MUSL __OHOS __UCLIBC";

/// Of those that the C library defines only for some machines.
const OF_A_MACHINE: &str = "HWCAP KVM_ MAP_ O_ PROT_ PR_ PTRACE_ REG_ SYS_ __KVM_ __NR_";

/// The C library's headers whose macros only spell keywords, or stand for what the preprocessed text shows.
const HEADERS_OF_KEYWORDS: &str = "assert.h cdefs.h stdalign.h stdbool.h stddef.h stdnoreturn.h __stddef_";

const HEADERS_OF_WIDTHS: &str = "bitsperlong.h endian.h endianness.h limits.h stdint wordsize.h";

enum Definition {
    /// In a header that every target includes, or by a flag. It has these words.
    Shared(Vec<String>),
    /// The same, but only Linux has that header.
    OfTheKernel(Vec<String>),
    /// The same, but the C library includes it, and another may have its own.
    OfTheLibrary(Vec<String>),
    BuiltIn,
    /// In a header of the target's, with this name.
    OfTheTarget(String),
}

/// Where a name stands.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Context {
    Declaration,
    /// In `#if`, where it also counts by its absence.
    Condition,
    /// In `#ifdef`, where only that counts.
    Presence,
}

pub(super) struct Macros {
    definitions: HashMap<String, Vec<Definition>>,
    /// Those that a header defines after it has asked about them, so that another target's own would win.
    fallbacks: HashSet<String>,
    /// If so, another system's headers may define any name.
    include_the_system: bool,
}

impl Macros {
    pub(super) fn of(preprocessed: &[u8], files: &Files, fallbacks: HashSet<String>) -> Self {
        let mut macros = Self { definitions: HashMap::new(), fallbacks, include_the_system: files.include_the_system };
        for Line { file, directive, .. } in directives::of(preprocessed) {
            let Directive::Define { name, rest } = directive else { continue };
            let (name, rest) = (String::from_utf8_lossy(name).into_owned(), String::from_utf8_lossy(rest));
            let words = names::words(&rest).map(String::from);
            macros.definitions.entry(name).or_default().push(match file {
                b"<built-in>" => Definition::BuiltIn,
                _ if files.is_lent_by_the_library(file) => Definition::OfTheLibrary(words.collect()),
                _ if files.is_shared_as_spelled(file) && String::from_utf8_lossy(file).contains("include/linux/") => {
                    Definition::OfTheKernel(words.collect())
                }
                _ if file.starts_with(b"<") || files.is_shared_as_spelled(file) => Definition::Shared(words.collect()),
                _ => Definition::OfTheTarget(String::from_utf8_lossy(directives::file_name(file)).into()),
            });
        }
        macros
    }

    pub(super) fn system(&self) -> System {
        let has = |name: &str| self.definitions.contains_key(name);
        let others = [
            ("__ANDROID__", "android"),
            ("__FreeBSD__", "freebsd"),
            ("__NetBSD__", "netbsd"),
            ("__OpenBSD__", "openbsd"),
        ];
        match others.into_iter().find(|(name, _)| has(name)) {
            Some((_, os)) => System::Other(os),
            None if has("__linux__") => System::Linux { is_gnu: has("__GLIBC__") && !has("__UCLIBC__") },
            None => System::Unknown,
        }
    }

    /// The gravest among these words and all that they expand to.
    pub(super) fn doubt<'a>(&'a self, words: impl Iterator<Item = &'a str>, context: Context) -> Doubt {
        let (mut doubt, mut seen, mut pending) = (Doubt::default(), HashSet::new(), Vec::from_iter(words));
        while let Some(name) = pending.pop() {
            if !seen.insert(name) {
                continue;
            }
            let definitions = self.definitions.get(name).map_or(&[][..], Vec::as_slice);
            let mut limit = if (definitions.is_empty() && context != Context::Declaration)
                || (self.fallbacks.contains(name) && context != Context::Presence)
            {
                if_undefined(name, self.include_the_system)
            } else {
                Limit::None
            };
            for definition in definitions {
                match definition {
                    Definition::Shared(_) if context == Context::Presence => {}
                    Definition::Shared(words) => pending.extend(words.iter().map(String::as_str)),
                    // An include guard.
                    Definition::OfTheKernel(words) | Definition::OfTheLibrary(words) if words.is_empty() => {}
                    Definition::OfTheKernel(words) | Definition::OfTheLibrary(words) => {
                        let is_of_the_library = matches!(definition, Definition::OfTheLibrary(_));
                        limit = limit.max(if is_of_the_library { Limit::Library } else { Limit::Linux });
                        pending.extend(words.iter().map(String::as_str).filter(|_| context != Context::Presence));
                    }
                    Definition::BuiltIn => limit = limit.max(if_built_in(name)),
                    Definition::OfTheTarget(file) => limit = limit.max(if_of_the_target(name, file)),
                }
            }
            if limit > doubt.limit {
                doubt = Doubt { limit, cause: format!("`{name}`") };
            }
        }
        doubt
    }
}

pub(super) fn starts_with_any(name: &str, starts: &str) -> bool {
    starts.split(' ').any(|start| name.starts_with(start))
}

fn if_built_in(name: &str) -> Limit {
    match () {
        () if starts_with_any(name, OF_THE_LANGUAGE) => Limit::None,
        () if starts_with_any(name, OF_GNU_C) => Limit::Unix,
        () if starts_with_any(name, OF_THE_SYSTEM) => Limit::Linux,
        () if name.contains("_FAST") => Limit::Library,
        () if starts_with_any(name, OF_64_BITS) => Limit::Linux64,
        () => Limit::Read,
    }
}

/// Another target's compiler may define any name that is reserved, and a few old ones.
fn if_undefined(name: &str, include_the_system: bool) -> Limit {
    match () {
        () if starts_with_any(name, OF_THE_LANGUAGE) || name.ends_with("_SOURCE") => Limit::None,
        () if starts_with_any(name, OF_GNU_C) => Limit::None,
        () if starts_with_any(name, OF_THE_SYSTEM) => Limit::Linux,
        () if starts_with_any(name, OF_ANOTHER_LIBRARY) => Limit::Library,
        () if starts_with_any(name, OF_AARCH64) || name.starts_with("__has_") => Limit::Read,
        () if include_the_system && starts_with_any(name, OF_A_MACHINE) => Limit::Read,
        () if name.starts_with('_') || ["i386", "mips", "powerpc", "sparc", "MIPSEB", "MIPSEL"].contains(&name) => {
            Limit::Linux64
        }
        () if include_the_system && name != "defined" && names::is_identifier(name) => Limit::Linux,
        () => Limit::None,
    }
}

fn if_of_the_target(name: &str, file: &str) -> Limit {
    match () {
        () if starts_with_any(file, HEADERS_OF_KEYWORDS) || name.starts_with("__STDC") => Limit::None,
        () if starts_with_any(name, "INT8_ INT16_ INT32_ INT64_ UINT8_ UINT16_ UINT32_ UINT64_ CHAR_BIT") => {
            Limit::None
        }
        () if starts_with_any(name, "CHAR_M WCHAR_ WINT_") => Limit::Read,
        () if name.contains("_FAST") || name == "MB_LEN_MAX" || starts_with_any(file, "features") => Limit::Library,
        () if starts_with_any(file, HEADERS_OF_WIDTHS) => Limit::Linux64,
        () => Limit::Read,
    }
}
