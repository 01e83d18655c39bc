//! Has the compiler put each constant's type and value into an object file, and reads them there.

use std::string::String;
use std::vec::Vec;
use std::{format, vec};

use super::{Answers, Candidate, Constant};
use crate::c::abi::counterpart;
use crate::c::abi::rust_type::{RustType, Scalar, Width};
use crate::c::compiler::table::MAGIC;
use crate::c::mirror::model::Value;
use crate::c::mirror::select::Selection;
use crate::c::{Error, ErrorKind};

const fn integer(is_signed: bool, width: Width) -> Scalar {
    Scalar::Integer { is_signed, width }
}

/// A number's kind is its type's place here, from 1. Any other type has the kind 0.
const KINDS: [(&str, Scalar); 16] = [
    ("float", Scalar::Float { bits: 32 }),
    ("double", Scalar::Float { bits: 64 }),
    ("ALIGNAS_BOOL", Scalar::Bool),
    ("char", Scalar::Char),
    ("signed char", integer(true, Width::Char)),
    ("unsigned char", integer(false, Width::Char)),
    ("short", integer(true, Width::Short)),
    ("unsigned short", integer(false, Width::Short)),
    ("int", integer(true, Width::Int)),
    ("unsigned", integer(false, Width::Int)),
    ("long", integer(true, Width::Long)),
    ("unsigned long", integer(false, Width::Long)),
    ("long long", integer(true, Width::LongLong)),
    ("unsigned long long", integer(false, Width::LongLong)),
    ("alignas_i128", integer(true, Width::Bits(128))),
    ("alignas_u128", integer(false, Width::Bits(128))),
];

/// The kind of a string.
const TEXT: u64 = 100;

/// Each answer has these words: the magic number, an index, a kind and a size. A string or three more words follow.
const HEAD: usize = 4;

/// Its conversion to `double` also keeps out an address, which would be 0 until it is linked.
const ANSWERS: &str = "#define ALIGNAS_INTEGER(i, T, x) (alignas_k##i < 3 ? (T)0 : (T)(x))
#define ALIGNAS_ANSWER(i, members, ...) \\
    static __attribute__((__used__)) ALIGNAS_CONST struct { unsigned long long alignas_head[4]; members; char alignas_end; } \\
        alignas_a##i = { __VA_ARGS__, 1 };
#define ALIGNAS_TEXT(i, x) ALIGNAS_ANSWER(i, ALIGNAS_UNIT(x) alignas_text[sizeof(x)], { ALIGNAS_MAGIC, i, ALIGNAS_OF_TEXT, sizeof(x) }, x)
#define ALIGNAS_NUMBER(i, x) enum { alignas_k##i = ALIGNAS_KIND(x) }; \\
    ALIGNAS_ANSWER(i, unsigned long long alignas_bits[2]; double alignas_real, \\
        { ALIGNAS_MAGIC, i, alignas_k##i, sizeof(x) }, \\
        { ALIGNAS_INTEGER(i, unsigned long long, x), ALIGNAS_HIGH(i, x) }, (double)(x))
";

/// In C++ a number's own parentheses are those of a call, so that a list such as `1 << 2, 3` is refused.
pub(super) fn prelude() -> String {
    let (mut in_c, mut in_cpp) = (String::new(), String::new());
    for (kind, (name, _)) in (1..).zip(KINDS) {
        in_c += &format!("{name}: {kind}, ");
        in_cpp += &format!("template<> struct alignas_kind<{name}> {{ enum {{ alignas_is = {kind} }}; }};\n");
    }
    format!(
        "#define ALIGNAS_MAGIC {MAGIC}ULL
#define ALIGNAS_OF_TEXT {TEXT}
#ifdef __SIZEOF_INT128__
typedef __int128_t alignas_i128; typedef __uint128_t alignas_u128;
#define ALIGNAS_HIGH(i, x) (unsigned long long)(ALIGNAS_INTEGER(i, alignas_u128, x) >> 64)
#else
typedef struct alignas_no_i128 *alignas_i128; typedef struct alignas_no_u128 *alignas_u128;
#define ALIGNAS_HIGH(i, x) 0
#endif
#ifdef __cplusplus
#define ALIGNAS_BOOL bool
#define ALIGNAS_CONST constexpr
template<class alignas_T, bool = __is_enum(alignas_T)> struct alignas_kind {{ enum {{ alignas_is = 0 }}; }};
template<class alignas_T> struct alignas_kind<alignas_T, true> : alignas_kind<__underlying_type(alignas_T)> {{}};
{in_cpp}template<> struct alignas_kind<char16_t> : alignas_kind<__CHAR16_TYPE__> {{}};
template<> struct alignas_kind<char32_t> : alignas_kind<__CHAR32_TYPE__> {{}};
template<> struct alignas_kind<wchar_t> : alignas_kind<__WCHAR_TYPE__> {{}};
#ifdef __cpp_char8_t
template<> struct alignas_kind<char8_t> : alignas_kind<unsigned char> {{}};
#endif
template<class alignas_T> constexpr alignas_kind<alignas_T> alignas_kind_of(alignas_T);
#define ALIGNAS_KIND(x) decltype(alignas_kind_of x)::alignas_is
template<class alignas_T> alignas_T alignas_unit_of(const alignas_T *);
#define ALIGNAS_UNIT(x) decltype(alignas_unit_of(x))
#else
#define ALIGNAS_UNIT(x) char
#define ALIGNAS_BOOL _Bool
#define ALIGNAS_CONST const
#if defined(__FLT32_MANT_DIG__) && defined(__FLT64_MANT_DIG__) && !defined(__clang__)
#define ALIGNAS_KIND(x) _Generic((x), {in_c}_Float32: 1, _Float64: 2, default: 0)
#else
#define ALIGNAS_KIND(x) _Generic((x), {in_c}default: 0)
#endif
#endif
{ANSWERS}"
    )
}

pub(super) fn question(index: usize, candidate: &Candidate) -> String {
    let answer = match candidate.is_text {
        true => format!("ALIGNAS_TEXT({index}, {})", candidate.name),
        false => format!("ALIGNAS_NUMBER({index}, ({}))", candidate.name),
    };
    // GCC reports an unknown name only once in a function, but each function costs it time.
    if candidate.has_only_literals { answer } else { format!("void alignas_c{index}(void) {{ {answer} }}") }
}

/// It leaves out the numbers of a type that Rust lacks.
pub(in crate::c::mirror) fn read(selection: &Selection<'_>, answers: Answers) -> Result<Vec<Constant>, Error> {
    let Answers { candidates, object } = answers;
    let is_big_endian = selection.c.target.is_big_endian;
    let word = |bytes: &[u8], index: usize| {
        let bytes = bytes.get(8 * index..8 * index + 8)?.try_into().ok()?;
        Some(if is_big_endian { u64::from_be_bytes(bytes) } else { u64::from_le_bytes(bytes) })
    };
    let magic = if is_big_endian { MAGIC.to_be_bytes() } else { MAGIC.to_le_bytes() };
    let (mut answers, mut rest) = (vec![None; candidates.len()], &object[..]);
    while let Some(start) = rest.windows(8).position(|bytes| bytes[0] == magic[0] && bytes == magic) {
        let [Some(index), Some(kind), Some(size)] = [1, 2, 3].map(|index| word(&rest[start..], index)) else { break };
        let Some(split) = rest[start + 8 * HEAD..].split_at_checked(if kind == TEXT { size as usize } else { 24 })
        else {
            break;
        };
        if let Some(answer) = answers.get_mut(index as usize) {
            *answer = Some((kind, size, split.0));
        }
        rest = split.1;
    }

    let mut constants = Vec::new();
    for (Candidate { name, file, line, expansion, is_pasted, .. }, answer) in candidates.into_iter().zip(answers) {
        let Some((kind, size, bytes)) = answer else {
            let message = format!("the compiler's object file lacks the value of `{name}`; use gcc or clang");
            return Err(Error::new(ErrorKind::CompilerFailed, message));
        };
        let typed = match KINDS.get((kind as usize).wrapping_sub(1)) {
            Some(&(_, scalar)) => {
                let words = [0, 1, 2].map(|index| word(bytes, index).unwrap_or(0));
                number(selection, scalar, size, words, is_in_hex(&expansion))
            }
            None if kind == TEXT => Some((RustType::Void, Value::Text(bytes.into()))),
            None => None,
        };
        constants.extend(typed.map(|(ty, value)| Constant { name, file, line, expansion, is_pasted, ty, value }));
    }
    Ok(constants)
}

fn number(
    selection: &Selection<'_>,
    scalar: Scalar,
    size: u64,
    [low, high, real]: [u64; 3],
    is_hex: bool,
) -> Option<(RustType, Value)> {
    let c = &selection.c;
    let is_signed = match scalar {
        Scalar::Float { .. } if selection.widths().double != 64 => return None,
        Scalar::Float { .. } => return Some((RustType::Scalar(scalar), Value::Float { bits: real })),
        Scalar::Bool => return Some((RustType::Scalar(scalar), Value::Bool(low != 0))),
        Scalar::Integer { is_signed, .. } => is_signed,
        // Flags may give it another sign than Rust's has.
        Scalar::Char => (low as i64) < 0 || (low < 0x80 && counterpart::c_char_is_signed(c.target)),
    };
    let value = match size {
        16 => (i128::from(high) << 64) | i128::from(low),
        _ if is_signed => i128::from(low as i64),
        _ => i128::from(low),
    };
    let scalar = match scalar {
        _ if c.is_for_a_peer => integer(is_signed, Width::Bits(8 * size)),
        Scalar::Char if is_signed != counterpart::c_char_is_signed(c.target) => integer(is_signed, Width::Char),
        _ => scalar,
    };
    Some((RustType::Scalar(scalar), Value::Integer { value, is_hex: is_hex && (value > 9 || !is_signed && value < 0) }))
}

/// Whether it looks like a mask.
fn is_in_hex(expansion: &[u8]) -> bool {
    let text = String::from_utf8_lossy(expansion);
    ["0x", "0X", "< <", "~"].iter().any(|sign| text.contains(sign))
}
