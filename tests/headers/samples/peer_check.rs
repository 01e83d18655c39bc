//! `Check` with a peer's compiler. Each type is given before and after the edits that the error suggests.

#![allow(dead_code)]

use std::ffi::{c_int, c_long, c_ulong, c_void};
use std::sync::atomic::{AtomicPtr, AtomicU32, AtomicUsize};

use alignas::c::{Check, Error, ErrorKind, Header};
use alignas::{CLayout, Packed, alignas};

use crate::dialect::{CLANG_C, CLANG_CPP, Dialect, GCC_C, GCC_CPP};
use crate::scratch;

const I686: Dialect = Dialect { name: "gcc_i686", compiler: "i686-linux-gnu-gcc", ..GCC_C };
const I686_CPP: Dialect = Dialect { name: "gcc_i686_cpp", compiler: "i686-linux-gnu-g++", ..GCC_CPP };
const M32: Dialect = GCC_C.with("gcc_m32", &["-m32", "-ffreestanding"]);
const CLANG_I686: Dialect = CLANG_C.with("clang_i686", &["--target=i686-linux-gnu", "-ffreestanding"]);
const CLANG_I686_CPP: Dialect = CLANG_CPP.with("clang_i686_cpp", &["--target=i686-linux-gnu", "-ffreestanding"]);

const AGAIN: &str = "change the Rust types, and write the header again";

fn test_name() -> String {
    std::thread::current().name().unwrap().replace(':', "_")
}

/// A check of a header with a `struct S` of these members.
fn given(dialect: Dialect, members: &str) -> Check {
    let text = format!("#include <stddef.h>\n#include <stdint.h>\nstruct S {{ {members} }};");
    dialect.check(dialect.header(&test_name(), &text))
}

/// A check of the header that is written for `T`.
fn generated<T: CLayout>(dialect: Dialect) -> Check {
    let text = Header::new("S_H").add::<T>().render().unwrap();
    dialect.check(scratch::file(&format!("{}.h", test_name()), &text))
}

fn exact<T: CLayout>(check: &Check) -> Result<(), Error> {
    check.clone().exact::<T>("struct S").run()
}

fn same<T: CLayout>(check: &Check) -> Result<(), Error> {
    check.clone().same::<T>("struct S").run()
}

#[track_caller]
fn assert_helps(result: Result<(), Error>, expected: &[&str]) {
    let error = result.unwrap_err();
    let text = error.to_string();
    let helps: Vec<&str> = text.lines().filter_map(|line| line.strip_prefix("  help: ")).collect();
    assert_eq!((error.kind(), &helps[..]), (ErrorKind::Mismatch, expected), "{text}");
}

#[track_caller]
fn assert_passes<T: CLayout>(check: &Check) {
    check.clone().same::<T>("struct S").exact::<T>("struct S").run().unwrap();
}

/// One header must serve both sides.
#[track_caller]
fn assert_portable<T: CLayout>(peer: Dialect) {
    assert_passes::<T>(&generated::<T>(peer));
    assert_passes::<T>(&generated::<T>(GCC_C));
}

macro_rules! described {
    ($($item:item)*) => { $(#[alignas] #[derive(CLayout)] $item)* };
}

#[test]
fn a_width_that_follows_the_target_is_fixed() {
    described! {
        struct Before {
            len: usize,
            step: isize,
            count: c_long,
            masks: [c_ulong; 2],
            next: *mut Before,
            release: Option<extern "C" fn(*mut c_void)>,
            used: AtomicUsize,
            top: AtomicPtr<c_void>,
            rest: [*const u8; 0],
        }
        struct After {
            len: u32,
            step: i32,
            count: i32,
            masks: [u32; 2],
            next: u32,
            release: u32,
            used: AtomicU32,
            top: AtomicU32,
            rest: [u32; 0],
        }
    }
    let members = "size_t len; ptrdiff_t step; long count; unsigned long masks[2]; struct S *next;
        void (*release)(void *); _Atomic size_t used; void *_Atomic top; const uint8_t *rest[];";
    let names = ["len", "step", "count", "masks", "next", "release", "used", "top", "rest"];
    let types = ["u32", "i32", "i32", "[u32; 2]", "u32", "u32", "AtomicU32", "AtomicU32", "[u32; 0]"];
    let of_exact = types.map(|ty| format!("make it `{ty}`"));
    let of_same: Vec<String> =
        names.iter().zip(types).map(|(name, ty)| format!("give `{name}` the type `{ty}`")).collect();
    for dialect in [I686, M32, CLANG_I686] {
        let check = given(dialect, members);
        assert_helps(exact::<Before>(&check), &of_exact.each_ref().map(String::as_str));
        assert_helps(same::<Before>(&check), &of_same.iter().map(String::as_str).collect::<Vec<&str>>());
        assert_passes::<After>(&check);
    }
}

#[test]
fn widths_are_those_of_the_peer_at_hand() {
    described! {
        struct Before { count: c_long, len: usize }
        struct OnWindows { count: i32, len: usize }
        struct Small { count: c_int, name: *mut u8 }
        struct OnMsp430 { count: i16, name: u16 }
        struct Tight { tag: u8, len: Packed<usize> }
        struct TightAfter { tag: u8, len: Packed<u32> }
    }
    let windows = CLANG_C.with("windows", &["--target=x86_64-windows-gnu", "-ffreestanding"]);
    let check = given(windows, "long count; size_t len;");
    assert_helps(exact::<Before>(&check), &["make it `i32`"]);
    assert_helps(same::<Before>(&check), &["give `count` the type `i32`"]);
    assert_passes::<OnWindows>(&check);

    let check = given(CLANG_C.with("msp430", &["--target=msp430", "-ffreestanding"]), "int count; uint8_t *name;");
    assert_helps(exact::<Small>(&check), &["make it `i16`", "make it `u16`"]);
    assert_passes::<OnMsp430>(&check);

    let check = given(I686, "uint8_t tag; size_t len __attribute__((packed));");
    assert_helps(same::<Tight>(&check), &["give `len` the type `Packed<u32>`"]);
    assert_passes::<TightAfter>(&check);
}

#[test]
fn a_given_header_is_followed_by_packing() {
    described! {
        struct Lacking { seq: u32, bytes: u64 }
        struct Before { seq: u32, bytes: u64, next: u32 }
        #[repr(C, packed(4))]
        struct After { seq: u32, bytes: u64, next: u32 }
        struct Wrapped { seq: u32, #[alignas(4)] bytes: Packed<u64>, next: u32 }
        struct Shared { seq: AtomicU32, bytes: u64 }
        #[repr(C, packed(4))]
        struct SharedAfter { seq: AtomicU32, bytes: u64 }
    }
    let check = given(I686, "uint32_t seq; uint64_t bytes; void *next;");
    assert_helps(exact::<Lacking>(&check), &["add `next: u32` at offset 12"]);
    for result in [exact::<Before>(&check), same::<Before>(&check)] {
        assert_helps(result, &["give `Before` `#[repr(C, packed(4))]`"]);
    }
    assert_passes::<After>(&check);
    assert_passes::<Wrapped>(&check);

    let check = given(I686, "_Atomic uint32_t seq; uint64_t bytes;");
    let helps = ["give `Shared` `#[repr(C, packed(4))]`", "put `#[alignas]` on `Shared`, if it lacks one"];
    assert_helps(exact::<Shared>(&check), &helps);
    assert_passes::<SharedAfter>(&check);
}

#[test]
fn only_an_unsigned_integer_of_a_foreign_width_stands_for_a_pointer() {
    described! {
        struct One<T> { p: T }
        struct Swapped { #[c_layout(unchecked)] p: u32 }
    }
    let check = given(I686, "void *p;");
    exact::<One<u32>>(&check).unwrap();
    for refusal in [exact::<One<i32>>, exact::<One<f32>>, exact::<One<char>>, exact::<One<u16>>, exact::<One<u64>>] {
        assert_helps(refusal(&check), &["make it `u32`"]);
    }
    assert_eq!(exact::<One<u32>>(&given(I686, "void *_Atomic p;")).unwrap_err().kind(), ErrorKind::Mismatch);

    let check = given(GCC_C, "void *p;");
    assert_helps(exact::<One<u64>>(&check), &["make it `*mut c_void`"]);
    assert_helps(exact::<One<usize>>(&check), &["make it `*mut c_void`"]);
    // Another machine may be a peer, or a target that is checked from here.
    let check = given(Dialect { name: "gcc_aarch64", compiler: "aarch64-linux-gnu-gcc", ..GCC_C }, "void *p;");
    exact::<One<u64>>(&check).unwrap();
    exact::<One<*mut c_void>>(&check).unwrap();
    assert_helps(exact::<One<i64>>(&check), &["make it `*mut c_void`"]);
    // The sizes differ for no reason of the target's.
    assert_helps(same::<One<*mut c_void>>(&given(GCC_C, "int p;")), &[]);
    assert_helps(same::<One<usize>>(&given(I686, "short p;")), &[]);

    let check = given(CLANG_C.with("powerpc", &["--target=powerpc-linux-gnu", "-ffreestanding"]), "void *p;");
    assert_helps(exact::<One<u32>>(&check), &["swap its bytes, and mark the field `#[c_layout(unchecked)]`"]);
    exact::<Swapped>(&check).unwrap();
}

#[test]
fn a_generated_header_gets_differences_instead_of_its_assertions() {
    {
        described! { struct S { seq: u32, bytes: u64, len: usize } }
        assert_eq!(
            exact::<S>(&generated::<S>(I686)).unwrap_err().to_string(),
            "\
`S.len`: an unsigned integer of 32 bits in C, an unsigned integer of 64 bits in Rust
  C has `size_t len`, Rust has `len: usize`
  help: make it `u32`
`S` differs from `struct S`:
  size 16 in C, 24 in Rust
  alignment 4 in C, 8 in Rust
  `bytes`: offset 4 in C, 8 in Rust
  `len`: offset 12 in C, 16 in Rust
  help: put `#[alignas(8)]` on `bytes`
the generated header does not compile, since assertions such as these fail: \
`sizeof(S) == 24`, `alignof(S) == 8`, `offsetof(S, bytes) == 8`
  help: change the Rust types, and write the header again"
        );
        let request = "put `#[alignas(8)]` on `bytes`";
        for dialect in [I686, I686_CPP, M32, CLANG_I686, CLANG_I686_CPP] {
            let check = generated::<S>(dialect);
            assert_helps(exact::<S>(&check), &["make it `u32`", request, AGAIN]);
            assert_helps(same::<S>(&check), &[request, "give `len` the type `u32`", AGAIN]);
        }
    }
    described! { struct S { seq: u32, #[alignas(8)] bytes: u64, len: u32 } }
    for dialect in [I686, I686_CPP, M32, CLANG_I686, CLANG_I686_CPP] {
        assert_portable::<S>(dialect);
    }
}

#[test]
fn a_generated_header_is_cured_where_the_number_is_declared() {
    {
        #[derive(CLayout)]
        #[repr(transparent)]
        struct Id(u64);
        described! {
            struct Pair(u32, f64);
            struct S { used: AtomicU32, times: [i64; 2], pair: Pair, id: Id, parent: Id }
        }
        let helps = [
            "put `#[alignas(8)]` on `times`",
            "make `Id` `repr(C)`, and put `#[alignas(8)]` on its field",
            "name the fields of `Pair`, since a tuple takes no request after its first",
            "put `#[alignas(8)]` on `1`",
            AGAIN,
        ];
        for dialect in [I686, I686_CPP] {
            assert_helps(exact::<S>(&generated::<S>(dialect)), &helps);
        }
        assert_helps(generated::<Id>(I686).exact::<Id>("Id").run(), &[helps[1], AGAIN]);
    }
    described! {
        #[repr(C)]
        struct Id(#[alignas(8)] u64);
        struct Pair { count: u32, #[alignas(8)] mean: f64 }
        struct S { used: AtomicU32, #[alignas(8)] times: [i64; 2], pair: Pair, id: Id, parent: Id }
    }
    assert_portable::<S>(I686);
}

#[test]
fn a_header_whose_assertions_fail_never_passes() {
    described! {
        struct S { seq: u32 }
        struct Other { bytes: u64 }
    }
    let text = Header::new("S_H").add::<S>().add::<Other>().render().unwrap();
    let check = I686.check(scratch::file("peer_other.h", &text));
    for result in [exact::<S>(&check), same::<S>(&check)] {
        assert!(result.as_ref().unwrap_err().to_string().contains("`alignof(Other) == 8`"));
        assert_helps(result, &["check the types that they name with `exact`, which gives the differences"]);
    }
    assert_helps(check.exact::<Other>("Other").run(), &["put `#[alignas(8)]` on `bytes`", AGAIN]);

    // Nobody would write this one again.
    let text = "#define MY_ASSERT(fact) _Static_assert(fact, #fact)\nstruct S { unsigned seq; };\nMY_ASSERT(sizeof(long) == 8);\n";
    let error = exact::<S>(&I686.check(scratch::file("peer_by_hand.h", text))).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::CompilerFailed);
    assert!(error.to_string().contains("static assertion failed"), "{error}");
}

#[test]
fn wide_enums_and_wrappers_have_cures() {
    use alignas::Aligned;
    #[derive(CLayout)]
    #[repr(u64)]
    enum Wide {
        A,
    }
    #[derive(CLayout)]
    #[repr(u32)]
    enum Narrow {
        A,
    }
    #[derive(CLayout)]
    #[repr(C, u32)]
    enum Tagged<T> {
        A(T),
    }
    #[derive(CLayout)]
    #[repr(C)]
    struct Pair<T> {
        a: u32,
        b: T,
    }
    fn error<T: CLayout>(name: &str) -> String {
        generated::<Pair<T>>(I686)
            .exact::<Pair<T>>(name)
            .run()
            .map_or_else(|error| error.to_string(), |()| String::new())
    }
    assert!(error::<Wide>("Pair_Wide").contains("give `Wide` a `repr` of at most 32 bits"));
    assert_eq!(error::<Narrow>("Pair_Narrow"), "");
    assert!(error::<Tagged<u64>>("Pair_Tagged_u64").contains("in an `Aligned<T, 8>`"));
    assert_eq!(error::<Tagged<Aligned<u64, 8>>>("Pair_Tagged_Aligned_u64_8"), "");
    assert!(error::<Aligned<u64, 4>>("Pair_Aligned_u64_4").contains("in an `Aligned<T, 8>`"));
    assert_eq!(error::<Aligned<Aligned<u64, 8>, 4>>("Pair_Aligned_Aligned_u64_8_4"), "");
}
