//! The names with a leading underscore that compilers really use.
//!
//! C reserves far more, but bindings are full of harmless ones such as `__pad0` and `__RING_H__`.

use std::collections::HashSet;
use std::sync::LazyLock;

/// Of GCC, clang and MSVC.
const KEYWORDS: &str = "
    _Accum _Float128 _Float16 _Float32 _Float32x _Float64 _Float64x _Fract _Nonnull _Null_unspecified _Nullable _Sat
    __alignof __alignof__ __asm __attribute __auto_type __bf16 __cdecl __complex __complex__ __const __const__
    __declspec __decltype __fastcall __float128 __forceinline __fp16 __imag __imag__ __inline__ __int16 __int32
    __int64 __int8 __is_abstract __is_base_of __is_class __is_empty __is_enum __is_final __is_pod __is_polymorphic
    __is_same __is_trivial __is_union __label__ __null __nullptr __pragma __real __real__ __restrict__ __signed
    __signed__ __stdcall __thiscall __typeof __typeof_unqual__ __underlying_type __vectorcall __volatile __volatile__";

/// What `-dM -E` prints for the common targets, the preprocessor's own names, and those of the included headers.
const MACROS: &str = "
    _CPPRTTI _CPPUNWIND _DEFAULT_SOURCE _FEATURES_H _FORTIFY_SOURCE _GCC_WRAP_STDINT_H _GNU_SOURCE
    _HAS_CHAR16_T_LANGUAGE_SUPPORT _ILP32 _INTEGRAL_MAX_BITS _ISO_VOLATILE _LP64 _M_AMD64 _M_ARM64 _M_FP_CONTRACT
    _M_FP_PRECISE _M_IX86 _M_IX86_FP _M_X64 _NATIVE_NULLPTR_SUPPORTED _NATIVE_WCHAR_T_DEFINED _POSIX_C_SOURCE
    _POSIX_SOURCE _REENTRANT _RVALUE_REFERENCES_SUPPORTED _RVALUE_REFERENCES_V2_SUPPORTED _STDALIGN_H _STDBOOL_H
    _STDC_PREDEF_H _STDDEF_H _STDINT_H _WCHAR_T_DEFINED _WIN32 _WIN64 _XOPEN_SOURCE __AARCH64EL__
    __AARCH64_CMODEL_SMALL__ __AARCH64_SIMD__ __ANDROID__ __APCS_32__ __APPLE_CC__ __APPLE__ __ARM64_ARCH_8__
    __ARMEL__ __ARM_32BIT_STATE __ARM_64BIT_STATE __ARM_ACLE __ARM_ALIGN_MAX_STACK_PWR __ARM_ARCH __ARM_ARCH_7A__
    __ARM_ARCH_ISA_A64 __ARM_ARCH_ISA_ARM __ARM_ARCH_ISA_THUMB __ARM_ARCH_PROFILE __ARM_EABI__ __ARM_FP
    __ARM_FP16_ARGS __ARM_FP16_FORMAT_IEEE __ARM_NEON __ARM_NEON_FP __ARM_NEON__ __ARM_PCS __ARM_PCS_AAPCS64
    __ARM_PCS_VFP __ARM_SIZEOF_MINIMAL_ENUM __ARM_SIZEOF_WCHAR_T __ARM_STATE_ZA __ARM_STATE_ZT0 __ARM_VFPV2__
    __ARM_VFPV3__ __AVX2__ __AVX512F__ __AVX__ __BASE_FILE__ __BEGIN_DECLS __BIGGEST_ALIGNMENT__ __BIG_ENDIAN__
    __BITINT_MAXWIDTH__ __BLOCKS__ __BMI2__ __BMI__ __BOOL_DEFINED __BYTE_ORDER__ __CHAR_BIT__ __CLANG_STDINT_H
    __CONSTANT_CFSTRINGS__ __COUNTER__ __CRC32__ __CYGWIN__ __DATE__ __DECIMAL_BID_FORMAT__ __DECIMAL_DIG__
    __DEPRECATED __DYNAMIC__ __ELF__ __EMSCRIPTEN__ __END_DECLS __ENVIRONMENT_MAC_OS_X_VERSION_MIN_REQUIRED__
    __ENVIRONMENT_OS_VERSION_MIN_REQUIRED__ __EXCEPTIONS __F16C__ __FAST_MATH__ __FILE_NAME__ __FILE__
    __FINITE_MATH_ONLY__ __FLOAT128__ __FLOAT_WORD_ORDER__ __FLT_EVAL_METHOD_TS_18661_3__ __FLT_RADIX__ __FMA__
    __FP_FAST_FMA __FP_FAST_FMAF __FP_FAST_FMAF32 __FP_FAST_FMAF32x __FP_FAST_FMAF64 __FUNCTION__ __FXSR__ __FreeBSD__
    __FreeBSD_cc_version __GNUG__ __HAVE_FUNCTION_MULTI_VERSIONING __HAVE_SPECULATION_SAFE_VALUE __ILP32__
    __INCLUDE_LEVEL__ __KPRINTF_ATTRIBUTE__ __LAHF_SAHF__ __LINE__ __LITTLE_ENDIAN__ __LP64__ __LZCNT__ __MACH__
    __MINGW32__ __MINGW64__ __MMX_WITH_SSE__ __MMX__ __MOVBE__ __MSVCRT__ __NO_INLINE__ __NO_MATH_ERRNO__
    __NO_MATH_INLINES __NetBSD__ __OBJC_BOOL_IS_BOOL __OPTIMIZE_SIZE__ __OPTIMIZE__ __ORDER_BIG_ENDIAN__
    __ORDER_LITTLE_ENDIAN__ __ORDER_PDP_ENDIAN__ __OpenBSD__ __PIC__ __PIE__ __POPCNT__ __PRAGMA_REDEFINE_EXTNAME
    __PRETTY_FUNCTION__ __REGISTER_PREFIX__ __SEG_FS __SEG_GS __SEH__ __SSE2_MATH__ __SSE2__ __SSE3__ __SSE4_1__
    __SSE4_2__ __SSE_MATH__ __SSE__ __SSP__ __SSSE3__ __STDALIGN_H __STDBOOL_H __STDDEF_H __STRICT_ANSI__ __THROW
    __THUMB_INTERWORK__ __TIMESIZE __TIMESTAMP__ __TIME__ __USER_LABEL_PREFIX__ __USE_GNU __USE_MISC __USE_POSIX
    __VA_ARGS__ __VA_OPT__ __VERSION__ __VFP_FP__ __WIN32 __WIN32__ __WIN64 __WIN64__ __WINNT __WINNT__ __WORDSIZE
    __XSAVE__ __aarch64__ __alignas_is_defined __alignof_is_defined __amd64 __amd64__ __arm __arm64 __arm64__ __arm__
    __block __bool_true_false_are_defined __code_model_small__ __func__ __gnu_linux__ __has_attribute __has_builtin
    __has_c_attribute __has_cpp_attribute __has_declspec_attribute __has_embed __has_extension __has_feature
    __has_include __has_include_next __has_warning __i386 __i386__ __i686 __i686__ __is_identifier __k8 __k8__ __linux
    __linux__ __llvm__ __mips__ __nonnull __null_unspecified __nullable __pascal __pentiumpro __pentiumpro__ __pic__
    __pie__ __powerpc64__ __powerpc__ __private_extern__ __riscv __s390x__ __seg_fs __seg_gs __strong __thumb__
    __tune_i686__ __tune_k8__ __tune_pentiumpro__ __unix __unix__ __unsafe_unretained __wasm __wasm32 __wasm32__
    __wasm__ __wasm_multivalue__ __wasm_mutable_globals__ __wasm_reference_types__ __wasm_sign_ext__ __weak __x86_64
    __x86_64__ _cdecl _fastcall _pascal _stdcall _thiscall";

/// Families that grow with each compiler release.
const PREFIXES: &str = "
    __ARM_FEATURE_ __ATOMIC_ __CLANG_ATOMIC_ __FPCLASS_ __GCC_ __GLIBC __GNUC __GXX_ __MEMORY_SCOPE_ __OPENCL_
    __SIZEOF_ __STDC __builtin_ __clang_ __cpp_ __riscv_ _GLIBCXX_ _LIBCPP_ _MSC_ _MSVC_";

/// The two halves of macros such as `__INT_MAX__`. A `U` may precede the type.
const TYPES: &str = "
    BFLT16 BITINT BOOL CHAR CHAR8 CHAR16 CHAR32 DBL DEC DEC32 DEC64 DEC128 FLT FLT16 FLT32 FLT32X FLT64 FLT64X FLT128
    INT INT8 INT16 INT32 INT64 INTMAX INTPTR INT_FAST8 INT_FAST16 INT_FAST32 INT_FAST64 INT_LEAST8 INT_LEAST16
    INT_LEAST32 INT_LEAST64 LDBL LLONG LONG LONG_LONG POINTER PTRDIFF SCHAR SHRT SIG_ATOMIC SIZE WCHAR WINT";
const PROPERTIES: &str = "
    C_SUFFIX DECIMAL_DIG DENORM_MIN DIG EPSILON EVAL_METHOD FMTX FMTd FMTi FMTo FMTu FMTx HAS_DENORM HAS_INFINITY
    HAS_QUIET_NAN IS_IEC_60559 MANT_DIG MAX MAX_10_EXP MAX_EXP MIN MIN_10_EXP MIN_EXP NORM_MAX SUBNORMAL_MIN TYPE
    UNSIGNED WIDTH";

pub(super) fn is_keyword(name: &str) -> bool {
    name.starts_with('_') && KEYWORDS.split_whitespace().any(|keyword| keyword == name)
}

pub(super) fn is_predefined(name: &str) -> bool {
    static IS_MACRO: LazyLock<HashSet<&str>> = LazyLock::new(|| MACROS.split_whitespace().collect());
    name.starts_with('_') && (IS_MACRO.contains(name) || is_in_a_family(name) || describes_a_type(name))
}

fn is_in_a_family(name: &str) -> bool {
    // `__ATOMIC_QUEUE_H__` is somebody's guard.
    let is_guard = ["_H", "_HPP", "_INCLUDED"].iter().any(|end| name.trim_end_matches('_').ends_with(end));
    !is_guard && PREFIXES.split_whitespace().any(|prefix| name.starts_with(prefix))
}

fn describes_a_type(name: &str) -> bool {
    let Some(name) = name.strip_prefix("__").and_then(|name| name.strip_suffix("__")) else { return false };
    let name = name.strip_prefix('U').unwrap_or(name);
    let mut properties = TYPES.split_whitespace().filter_map(|ty| name.strip_prefix(ty)?.strip_prefix('_'));
    properties.any(|property| PROPERTIES.split_whitespace().any(|known| known == property))
}
