//! Alignments that depend on the target.

use crate::Align;

/// A zero-sized type with the alignment of C's `max_align_t`: the strictest fundamental alignment.
///
/// It is not that of `u128`: for example, it is 8 on Windows with MSVC and on Apple silicon. Use it as
/// a request and not as a field, since C compilers disagree on the size of `max_align_t`.
///
/// ```
/// #[alignas::alignas(alignas::MaxAlign)]
/// struct Arena([u8; 1024]);
///
/// assert!(alignas::Alignment::of::<Arena>().is_fundamental());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(C)]
pub struct MaxAlign(Align<MAX_ALIGN>);

/// The stricter of `long long` and `long double`, except that GCC adds `__float128` on 32-bit x86.
#[allow(unexpected_cfgs, reason = "older compilers do not know every target")]
const MAX_ALIGN: usize = if cfg!(target_arch = "avr") {
    1
} else if cfg!(any(target_arch = "msp430", target_arch = "m68k")) {
    2
} else if cfg!(any(target_arch = "csky", all(target_arch = "arm", target_os = "ios"))) {
    4
} else if cfg!(any(target_env = "msvc", target_os = "uefi", target_os = "emscripten", target_os = "aix")) {
    8
} else if cfg!(any(
    target_arch = "x86_64",
    all(target_arch = "x86", any(target_vendor = "apple", all(target_env = "gnu", not(target_abi = "llvm")))),
    all(target_arch = "aarch64", not(any(target_vendor = "apple", windows))),
    all(any(target_arch = "powerpc", target_arch = "powerpc64"), any(target_env = "gnu", target_os = "helenos")),
    target_arch = "loongarch32",
    target_arch = "loongarch64",
    target_arch = "mips64",
    target_arch = "mips64r6",
    target_arch = "riscv32",
    target_arch = "riscv64",
    target_arch = "sparc64",
    target_family = "wasm",
)) {
    16
} else {
    8
};

/// How far apart to keep data that different threads write, so that they share no cache line.
///
/// It is 128 on x86-64, whose prefetcher pulls 64-byte lines in pairs, and on AArch64 and 64-bit
/// PowerPC, where some cores have 128-byte lines. On 32-bit ARM it is 32, where clang says 64. To match a C
/// header, use that header's own constant.
///
/// ```
/// use std::sync::atomic::AtomicUsize;
/// use alignas::{CACHE_LINE, alignas};
///
/// #[alignas]
/// struct Queue {
///     head: AtomicUsize,
///     #[alignas(CACHE_LINE)]
///     tail: AtomicUsize,
/// }
///
/// alignas::assert_layout!(Queue, offsets: { tail: CACHE_LINE });
/// ```
// The figures are those of crossbeam's `CachePadded`, which cites Intel, Go and Linux for them.
pub const CACHE_LINE: usize = if cfg!(target_arch = "s390x") {
    256
} else if cfg!(any(target_arch = "x86_64", target_arch = "aarch64", target_arch = "arm64ec", target_arch = "powerpc64"))
{
    128
} else if cfg!(any(
    target_arch = "arm",
    target_arch = "hexagon",
    target_arch = "mips",
    target_arch = "mips32r6",
    target_arch = "mips64",
    target_arch = "mips64r6",
    target_arch = "sparc",
)) {
    32
} else if cfg!(target_arch = "m68k") {
    16
} else {
    64
};
