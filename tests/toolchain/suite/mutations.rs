//! Edits to the random types' C that keep every size and offset: `exact` must report each.

use alignas::c::ErrorKind;
use alignas_tests::random::{self, TYPES_IN_C};
use alignas_toolchain::CLANG;

use crate::scratch_file;

/// What the edit changes, the text before and after, and words of the report.
const EDITS: [(&str, &str, &str, &str); 15] = [
    ("float to integer", " float f", " int32_t f", "a signed integer of 32 bits in C, a float"),
    ("integer to float", " uint64_t f", " double f", "a float of 64 bits in C"),
    ("signedness", " uint16_t f", " int16_t f", "a signed integer of 16 bits in C, an unsigned"),
    ("bool", " uint8_t f", " _Bool f", "a boolean in C"),
    ("integer to pointer", " uintptr_t f", " void *f", "a pointer in C"),
    ("pointer to integer", " const uint8_t * f", " uintptr_t f", "a pointer in Rust"),
    ("pointee", " const uint8_t * f", " const float * f", "pointee: a float"),
    ("const", " const uint8_t * f", " uint8_t * f", "pointee: mutable in C"),
    ("array shape", "[2][3];", "[3][2];", "an array of 3 in C, an array of 2"),
    ("parameter", " Callback f", " OtherParameter f", "parameter 1"),
    ("result", " Callback f", " OtherResult f", "result"),
    ("enum value", "_V0 = 0", "_V0 = 9", "a variant has another value"),
    ("member in padding", " char f1;", " char f1, extra;", "Rust lacks `extra`"),
    ("bit-field in padding", " int8_t f1;", " int8_t f1, extra : 1;", "Rust lacks the bit-field `extra`"),
    ("atomic", " int32_t f", " _Atomic int32_t f", "an atomic in C"),
];

const OTHER_CALLBACKS: &str =
    "typedef float (*OtherParameter)(float, const char *);\ntypedef int (*OtherResult)(int, const char *);\n";

fn each_edit_is_reported(compiler: &str) {
    let header = |text: &str| scratch_file(&format!("mutant-{compiler}.h"), &[OTHER_CALLBACKS, text].concat());
    random::check_exactly(|_| true).compiler(compiler).include(header(TYPES_IN_C)).run().unwrap();

    let mut rng = fastrand::Rng::with_seed(16);
    for (kind, from, to, words) in EDITS {
        // Once with the edited type named, and once with it found only through another.
        for is_nested in [false, true] {
            let mut places: Vec<usize> = TYPES_IN_C.match_indices(from).map(|(start, _)| start).collect();
            rng.shuffle(&mut places);
            let mutant = |start: usize| {
                let name = TYPES_IN_C[start..].split_once("\n} ")?.1.split_once(';')?.0;
                let is_used = || [" ", " * "].iter().any(|between| TYPES_IN_C.contains(&format!(" {name}{between}f")));
                let text = [&TYPES_IN_C[..start], to, &TYPES_IN_C[start + from.len()..]].concat();
                let keeps_layouts = || random::check().compiler(compiler).include(header(&text)).run().is_ok();
                ((!is_nested || is_used()) && keeps_layouts()).then(|| (name, header(&text)))
            };
            let (name, header) = places.into_iter().find_map(mutant).unwrap_or_else(|| panic!("no place for: {kind}"));
            let check = random::check_exactly(|other| !is_nested || other != name);
            let error = check.compiler(compiler).include(header).run().expect_err(kind);
            assert!(
                error.kind() == ErrorKind::Mismatch && error.to_string().contains(words),
                "{kind} in {name}: {error}"
            );
        }
    }
}

#[test]
fn with_gcc() {
    each_edit_is_reported("gcc");
}

#[test]
fn with_clang() {
    each_edit_is_reported(CLANG);
}
