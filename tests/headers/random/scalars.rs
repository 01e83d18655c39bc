//! The scalar types that records are made of.

/// Every header starts with these.
pub(super) const DEFINITIONS: &str = "\
#ifndef SCALARS
#define SCALARS
#ifdef __cplusplus
#define _Bool bool
#endif
typedef unsigned long long u64_a4 __attribute__((aligned(4)));
typedef unsigned long long u64_a8 __attribute__((aligned(8)));
typedef int int_a1 __attribute__((aligned(1)));
typedef unsigned uint_a2 __attribute__((aligned(2)));
typedef int int_a8 __attribute__((aligned(8)));
typedef unsigned short ushort_a4 __attribute__((aligned(4)));
typedef long long_a16 __attribute__((aligned(16)));
typedef float float_a8 __attribute__((aligned(8)));
typedef double double_a4 __attribute__((aligned(4)));
typedef char letter;
enum colour { RED, GREEN = 2, BLUE };
enum slope { DOWN = -2, UP = 1 };
enum __attribute__((packed)) tiny { OFF, ON = 3 };
#endif
";

pub(super) struct Scalar {
    pub(super) name: &'static str,
    /// On x86-64. It only steers the size of records.
    pub(super) size: usize,
    /// The C expression that makes a valid value from any `long long v`.
    pub(super) stored: &'static str,
    /// The least and the greatest width of a bit-field that is valid on i686 too.
    pub(super) widths: (usize, usize),
    /// Not if its alignment is greater than its size.
    pub(super) fits_arrays: bool,
}

const fn scalar(name: &'static str, size: usize) -> Scalar {
    Scalar { name, size, stored: "v", widths: (1, 8 * size), fits_arrays: true }
}

const fn over_aligned(name: &'static str, size: usize) -> Scalar {
    Scalar { fits_arrays: false, ..scalar(name, size) }
}

const fn enumeration(name: &'static str, size: usize, stored: &'static str) -> Scalar {
    Scalar { stored, widths: (2, 8), ..scalar(name, size) }
}

/// `c_char` stands for a whole `char` of either sign, so this stays below 128.
const fn plain_char(name: &'static str) -> Scalar {
    Scalar { stored: "v & 127", ..scalar(name, 1) }
}

pub(super) const FLOATS: &[Scalar] = &[scalar("float", 4), scalar("float", 4), scalar("double", 8)];

pub(super) const ALIGNED_FLOATS: &[Scalar] = &[over_aligned("float_a8", 4), scalar("double_a4", 8)];

pub(super) const POINTERS: &[Scalar] = &[
    Scalar { stored: "(void *)v", ..scalar("void *", 8) },
    Scalar { stored: "(const int *)v", ..scalar("const int *", 8) },
];

pub(super) const INTEGERS: &[Scalar] = &[
    plain_char("char"),
    plain_char("char"),
    plain_char("letter"),
    scalar("signed char", 1),
    scalar("unsigned char", 1),
    scalar("short", 2),
    scalar("unsigned short", 2),
    scalar("int", 4),
    scalar("unsigned", 4),
    Scalar { widths: (1, 32), ..scalar("long", 8) },
    scalar("long long", 8),
    scalar("unsigned long long", 8),
    Scalar { stored: "v & 1", widths: (1, 1), ..scalar("_Bool", 1) },
    enumeration("enum colour", 4, "v & 1 ? GREEN : BLUE"),
    enumeration("enum slope", 4, "v & 1 ? DOWN : UP"),
    enumeration("enum tiny", 1, "v & 1 ? OFF : ON"),
];

pub(super) const ALIGNED_INTEGERS: &[Scalar] = &[
    scalar("u64_a4", 8),
    scalar("u64_a8", 8),
    scalar("int_a1", 4),
    scalar("uint_a2", 4),
    over_aligned("int_a8", 4),
    over_aligned("ushort_a4", 2),
    Scalar { widths: (1, 32), ..over_aligned("long_a16", 8) },
];
