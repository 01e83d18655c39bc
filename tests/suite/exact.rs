//! `Check::exact`.

#![allow(dead_code)]

use std::ffi::{c_char, c_int, c_void};
use std::sync::atomic::AtomicU32;

use alignas::c::{Check, Error, ErrorKind};
use alignas::{Aligned, CLayout, Packed, alignas};
use alignas_tests::{everything, packed_records, random, tagged_and_foreign};

use crate::check::with_header;
use crate::scratch;

fn with_text(text: &str) -> Check {
    let test = std::thread::current().name().unwrap().replace(':', "_");
    with_header(&test, &format!("#include <stdint.h>\n{text}\n"))
}

fn exact<T: CLayout>(text: &str) -> Result<(), Error> {
    with_text(text).exact::<T>("struct s").run()
}

#[track_caller]
fn assert_reports<T: CLayout>(text: &str, expected: &str) {
    let error = exact::<T>(text).expect_err(text);
    assert!(error.kind() == ErrorKind::Mismatch && error.to_string().contains(expected), "{text}\n{error}");
}

#[derive(CLayout)]
#[repr(C)]
struct One<T> {
    x: T,
}

#[derive(CLayout)]
#[c_layout(opaque)]
struct Engine(String);

#[derive(Clone, Copy, CLayout)]
#[repr(C)]
enum Mode {
    Read,
    NoRead,
    Write = 4,
}

type Callback = Option<unsafe extern "C" fn(i32, *const u8) -> f32>;

#[test]
fn a_difference_takes_three_lines_and_all_are_reported() {
    #[derive(CLayout)]
    #[repr(C)]
    struct Sample {
        gain: u32,
        inner: *const One<i16>,
        len: u8,
    }
    let text = "struct inner { uint16_t x; }; struct s { float gain; const struct inner *inner; uint8_t len, flags; };";
    let expected = "\
`Sample.gain`: a float of 32 bits in C, an unsigned integer of 32 bits in Rust
  C has `float gain`, Rust has `gain: u32`
  help: make it `f32`
`Sample`: Rust lacks `flags`
  C has `uint8_t flags`, Rust has nothing
  help: add `flags: u8` at offset OFFSET
`Sample.inner.x`: an unsigned integer of 16 bits in C, a signed integer of 16 bits in Rust
  C has `uint16_t x`, Rust has `x: i16`
  help: make it `u16`";
    let offset = std::mem::offset_of!(Sample, len) + 1;
    assert_eq!(exact::<Sample>(text).unwrap_err().to_string(), expected.replace("OFFSET", &offset.to_string()));
    with_text(text).same::<Sample>("struct s").run().unwrap();
}

/// Each C member differs from the first Rust type, and the advice is the second, which agrees.
macro_rules! assert_cures {
    ($($c:literal: $wrong:ty => $advice:literal $right:ty;)*) => {$(
        let text = concat!("struct s { ", $c, "; };");
        assert_reports::<One<$wrong>>(text, concat!("help: make it `", $advice, "`"));
        exact::<One<$right>>(text).expect($c);
    )*};
}

#[test]
fn each_kind_of_type_is_told_from_its_likes() {
    assert_cures! {
        "int x": f32 => "c_int" c_int;
        "uint32_t x": i32 => "u32" u32;
        "_Bool x": u8 => "bool" bool;
        "uint8_t x": bool => "u8" u8;
        "void *x": usize => "*mut c_void" *mut c_void;
        "uintptr_t x": *mut u8 => "usize" usize;
        "void *x": *mut u8 => "*mut c_void" *mut c_void;
        "float *x": *mut u32 => "*mut f32" *mut f32;
        "const uint8_t *x": *mut u8 => "*const u8" *const u8;
        "uint8_t *const x": *const u8 => "*mut u8" *mut u8;
        "uint8_t *const *x": *mut *mut u8 => "*const *mut u8" *const *mut u8;
        "const float (*x)[2]": *mut [f32; 2] => "*const [f32; 2]" *const [f32; 2];
        "uint8_t x[2][3]": [[u8; 2]; 3] => "[[u8; 3]; 2]" [[u8; 3]; 2];
        "uint8_t x[2][3][4]": [u8; 24] => "[[[u8; 4]; 3]; 2]" [[[u8; 4]; 3]; 2];
        "uint16_t x[2]": u32 => "[u16; 2]" [u16; 2];
        "_Atomic(uint32_t) x": u32 => "AtomicU32" AtomicU32;
        "float (*x)(int32_t, const uint8_t *)": usize => "Option<unsafe extern \"C\" fn(i32, *const u8) -> f32>" Callback;
    }
}

#[test]
fn a_callback_is_compared_in_every_part() {
    for (member, what) in [
        ("float (*x)(uint32_t, const uint8_t *)", "parameter 1: an unsigned"),
        ("float (*x)(int32_t, uint8_t *)", "parameter 2: pointee: mutable in C"),
        ("double (*x)(int32_t, const uint8_t *)", "result: a float of 64 bits"),
        ("void (*x)(int32_t, const uint8_t *)", "result: `void` in C"),
        ("float (*x)(int32_t)", "1 in C, 2 in Rust"),
        ("float (*x)(int32_t, const uint8_t *, ...)", "variadic in C"),
        ("void *x", "a pointer in C, a callback in Rust"),
    ] {
        assert_reports::<One<Callback>>(&format!("struct s {{ {member}; }};"), what);
    }
    let unprototyped = with_text("struct s { float (*x)(); };").flag("-std=c11").exact::<One<Callback>>("struct s");
    assert_eq!(unprototyped.run().unwrap_err().kind(), ErrorKind::Unsupported);
}

#[test]
fn the_harmless_passes() {
    #[derive(CLayout)]
    #[repr(C)]
    struct Harmless {
        name: [c_char; 4],
        mode: u32,
        count: Packed<u32>,
        a: u16,
        b: u16,
        word: u32,
        engine: *mut Engine,
        any: *const c_void,
    }
    let text = "typedef volatile uint32_t reg; struct engine { int secret; };
        struct s {
            char name[4]; enum { A } mode; reg count; struct { uint16_t a, b; }; union { uint32_t word; uint16_t half; };
            struct engine *restrict engine; const double *any;
        };";
    for signedness in ["-fsigned-char", "-funsigned-char"] {
        with_text(text).flag(signedness).exact::<Harmless>("struct s").run().unwrap();
    }
    assert_reports::<Harmless>(&text.replace("uint16_t half", "uint32_t wide[2]"), "Rust lacks `wide`");
}

#[test]
fn nested_types_are_found_through_cycles_and_callbacks() {
    #[derive(CLayout)]
    #[repr(C)]
    struct Node {
        next: *mut Node,
        visit: extern "C" fn(*mut Leaf),
        pairs: [One<u32>; 2],
    }
    #[derive(CLayout)]
    #[repr(C)]
    struct Leaf {
        owner: *mut Node,
        weight: f32,
    }
    let text = "struct s; typedef struct { struct s *owner; float weight; } leaf;
        struct s { struct s *next; void (*visit)(leaf *); struct { uint32_t x; } pairs[2]; };
        #define pairs hidden";
    exact::<Node>(text).unwrap();
    assert_reports::<Node>(&text.replace("float weight", "int weight"), "`Node.visit.weight`: a signed integer");
    assert_reports::<Node>(&text.replace("uint32_t x", "float x"), "`Node.pairs.x`: a float");
    let packed = text.replace("} pairs", "} __attribute__((packed)) pairs");
    assert_reports::<Node>(
        &packed,
        "`One<u32>`, at `Node.pairs`, differs from `struct { .. }`:\n  alignment 1 in C, 4 in Rust",
    );

    let error = exact::<One<*mut Leaf>>("struct s { struct leaf *x; };").unwrap_err();
    assert!(
        error.kind() == ErrorKind::Unsupported && error.to_string().contains("cannot see `struct leaf`"),
        "{error}"
    );
}

#[test]
fn a_request_may_stand_on_a_typedef_or_in_a_wrapper() {
    #[alignas]
    #[derive(CLayout)]
    struct Holder {
        #[alignas(16)]
        x: One<[u32; 4]>,
    }
    let text =
        "struct inner { uint32_t x[4]; }; typedef struct inner __attribute__((aligned(16))) t; struct s { t x; };";
    exact::<Holder>(text).unwrap();
    type Wrapped = One<Aligned<One<[u32; 4]>, 16>>;
    if cfg!(all(target_arch = "aarch64", target_os = "linux")) {
        // The wrapper's request is on a member, and the typedef's is not.
        assert_reports::<Wrapped>(text, "AArch64 passes it by value in other registers");
    } else {
        exact::<Wrapped>(text).unwrap();
    }
    assert_reports::<One<*mut One<[u32; 4]>>>(&text.replace("t x; };", "t *x; };"), "alignment 16 in C, 4 in Rust");
}

#[test]
fn an_enums_values_are_compared() {
    let with = |values: &str| format!("enum mode {{ {values} }}; struct s {{ enum mode x; }};");
    exact::<One<Mode>>(&with("IO_READ, IO_NO_READ, IO_WRITE = 4, IO_DEFAULT = 0")).unwrap();
    exact::<One<Mode>>(&with("LESEN, NICHT_LESEN, SCHREIBEN = 4")).unwrap();
    exact::<One<Mode>>("struct s { unsigned x; };").unwrap();
    for (values, what) in [
        ("IO_READ, IO_NO_READ, IO_WRITE", "C has `IO_WRITE = 2`, Rust has `Write = 4`\n  help: write `Write = 2`"),
        ("kNoRead, kRead, kWrite = 4", "C has `kRead = 1`, Rust has `Read = 0`"),
        ("IO_READ, IO_NO_READ, IO_WRITE = 4, IO_SEEK = -1", "C has `IO_SEEK = -1`, Rust has nothing"),
        ("IO_READ, IO_NO_READ", "C has nothing, Rust has `Write = 4`"),
    ] {
        assert_reports::<One<Mode>>(&with(values), what);
    }
    assert_reports::<One<Mode>>("enum { MODE_WRITE = 5 }; struct s { unsigned x; };", "`MODE_WRITE = 5`");
    assert_reports::<One<[u16; 2]>>("struct s { enum { A } x[1]; };", "an array of 1 in C");
}

#[test]
fn an_unchecked_field_must_cover_what_it_stands_for() {
    #[derive(CLayout)]
    #[repr(C)]
    struct Packet {
        kind: u8,
        #[c_layout(unchecked)]
        bits: u8,
        len: u32,
    }
    let text = "struct s { uint8_t kind; uint8_t low : 4, : 1, high : 3; uint32_t len; };";
    exact::<Packet>(text).unwrap();
    assert_reports::<Packet>(&text.replace("high : 3", "high : 4"), "Rust lacks the bit-field `high`");
    assert_reports::<Packet>(&text.replace("uint32_t len", "uint32_t len : 31"), "a bit-field in C, a whole field");
    assert_reports::<Packet>(&text.replace("len;", "len; char data[];"), "add `data: [c_char; 0]` at offset 8");
}

#[test]
fn a_nested_type_for_an_anonymous_member_is_compared() {
    #[derive(CLayout)]
    #[repr(C)]
    struct Tagged {
        kind: u32,
        #[c_layout(unchecked)]
        value: Renamed,
    }
    #[derive(Clone, Copy, CLayout)]
    #[repr(C)]
    union Renamed {
        #[c_layout(name = "whole")]
        int: i32,
        real: f32,
    }
    let text = "struct s { uint32_t kind; union { int32_t whole; float real; }; };";
    exact::<Tagged>(text).unwrap();
    assert_reports::<Tagged>(&text.replace("float", "uint32_t"), "`Tagged.value.real`");
    assert_reports::<Tagged>(&text.replace("real;", "real; char byte;"), "Rust lacks `byte`");
}

#[test]
fn paths_and_macros_lead_to_members() {
    #[derive(CLayout)]
    #[repr(C)]
    struct Stat {
        #[c_layout(name = "val[0]")]
        low: i32,
        #[c_layout(name = "val[1]")]
        high: i32,
        st_time: i32,
        größe: i32,
    }
    let text = "struct s { int val[2]; struct { int sec; } time; int größe; };\n#define st_time time.sec";
    with_text(text).exact::<Stat>("struct s").same::<Stat>("struct s").run().unwrap();
    assert_reports::<Stat>(&text.replace("val[2]", "val[3]"), "Rust lacks `val`");
    assert_reports::<Stat>(&text.replace("int sec", "unsigned sec"), "`Stat.st_time`");
    assert_reports::<Stat>(&text.replace("größe", "size"), "`Stat.größe`: C lacks this member");
}

#[test]
fn a_foreign_type_must_be_the_one_that_it_names() {
    #[derive(CLayout)]
    #[repr(C)]
    struct Foreign {
        #[c_layout(c_type = "struct point")]
        x: [f32; 2],
    }
    let text =
        "struct point { float x, y; }; struct size { float w, h; }; typedef struct point point; struct s { point x; };";
    exact::<Foreign>(text).unwrap();
    assert_reports::<Foreign>(&text.replace("{ point x", "{ struct size x"), "`c_type` says `struct point`");
}

#[cfg(target_arch = "x86_64")]
#[test]
fn a_vector_is_no_array() {
    let text = "struct s { float x __attribute__((vector_size(16))); };";
    assert_reports::<One<Aligned<[f32; 4], 16>>>(text, "a vector in C, an array of 4 in Rust");
    assert_reports::<One<std::arch::x86_64::__m128i>>(text, "make it `__m128`");
    exact::<One<std::arch::x86_64::__m128>>(text).unwrap();
}

#[test]
fn generated_headers_pass() {
    let folder = scratch("exact headers");
    let run = |header: alignas::c::Header, check: Check| {
        header.write_if_changed(folder.join("generated.h")).unwrap();
        check.include(folder.join("generated.h")).run().unwrap();
    };
    run(everything::header(), Check::new().exact::<everything::Everything>("Everything"));
    run(random::header(), random::check_exactly(|_| true));
    run(packed_records::header(), packed_records::check());
    run(tagged_and_foreign::header(), tagged_and_foreign::check());
}

#[test]
fn no_debug_flag_hides_a_difference() {
    for flags in
        ["-g0", "-g1 -gdwarf-2 -gstrict-dwarf", "-gsplit-dwarf -gz -fdebug-types-section", "-O2 -flto -gtoggle"]
    {
        let check = flags.split(' ').fold(with_text("struct s { float x; };"), Check::flag);
        check.clone().exact::<One<f32>>("struct s").run().expect(flags);
        assert_eq!(check.exact::<One<u32>>("struct s").run().unwrap_err().kind(), ErrorKind::Mismatch, "{flags}");
    }
    for flag in ["-E", "-fsyntax-only", "-S", "--version"] {
        assert!(with_text("struct s { float x; };").flag(flag).exact::<One<f32>>("struct s").run().is_err(), "{flag}");
    }
}

#[test]
fn what_is_missing_has_its_own_error() {
    assert_eq!(exact::<One<u8>>("struct s;").unwrap_err().kind(), ErrorKind::TypeNotFound);
    assert_eq!(exact::<One<u8>>("#include <absent.h>").unwrap_err().kind(), ErrorKind::CompilerFailed);
    assert_eq!(
        Check::new().include("absent.h").exact::<u8>("char").run().unwrap_err().kind(),
        ErrorKind::HeaderNotFound
    );
    Check::new().exact::<usize>("size_t").same::<isize>("ptrdiff_t").run().unwrap();
}

#[test]
fn an_integers_constants_are_found_by_their_names() {
    let with = |constants: &str| format!("{constants}\nstruct s {{ unsigned x; }};");
    exact::<One<Mode>>(&with(
        "#define MODE_READ 0\n#define MODE_WRITE (1u << 2)\nenum { MODE_NO_READ = 1, OTHER = 9 };",
    ))
    .unwrap();
    for (constants, what) in [
        ("#define MODE_WRITE -4", "`MODE_WRITE = -4`"),
        ("enum { IO_MODE_NO_READ, IO_MODE_READ, IO_MODE_WRITE = 4 };", "`IO_MODE_READ = 1`"),
        ("enum mode { MODE_READ, MODE_NO_READ, MODE_WRITE = 4, MODE_SEEK };", "`MODE_SEEK = 5`"),
        ("#define MODE_WRITE 0x100000004", "`MODE_WRITE = 4294967300`"),
    ] {
        assert_reports::<One<Mode>>(&with(constants), what);
    }
}

#[test]
fn a_wrapper_is_excused_only_where_a_holder_shows_its_effect() {
    let text = "struct v { uint32_t x[16]; }; struct s { void (*x)(struct v); };";
    exact::<One<extern "C" fn(One<[u32; 16]>)>>(text).unwrap();
    assert_reports::<One<extern "C" fn(Aligned<One<[u32; 16]>, 64>)>>(text, "alignment 4 in C, 64 in Rust");
    assert_reports::<One<extern "C" fn() -> Packed<f32>>>("struct s { float (*x)(void); };", "a struct around it");

    let text = "typedef uint32_t __attribute__((aligned(2))) low; struct s { low *x; };";
    assert_reports::<One<*mut u32>>(text, "point to an `Aligned<Packed<T>, 2>`");
    exact::<One<*mut Aligned<Packed<u32>, 2>>>(text).unwrap();
    assert_reports::<One<*mut Aligned<u32, 32>>>("struct s { uint32_t *x; };", "alignment 4 in C, 32 in Rust");

    let packed = "struct __attribute__((packed)) v { uint32_t x; }; struct s { struct v x; };";
    exact::<One<Packed<One<u32>>>>(packed).unwrap();
    exact::<One<*mut One<[u8; 0]>>>(&packed.replace("v x", "v *x")).unwrap();
    exact::<One<&std::cell::Cell<i32>>>("struct s { int *x; };").unwrap();
}

#[test]
fn a_foreign_type_may_be_packed() {
    #[derive(CLayout)]
    #[repr(C)]
    struct Odd {
        kind: u8,
        #[c_layout(c_type = "float _Complex")]
        x: Packed<[f32; 2]>,
    }
    exact::<Odd>("struct __attribute__((packed)) s { uint8_t kind; float _Complex x; };").unwrap();
    exact::<Odd>(&(alignas::c::Header::new("ODD_H").add::<Odd>().render().unwrap().replace("struct Odd", "struct s")))
        .unwrap();
}

#[cfg(target_arch = "x86")]
#[test]
fn regparm_is_seen_and_pthreads_own_does_no_harm() {
    #[derive(alignas::CLayout)]
    #[repr(C)]
    struct Table {
        add: Option<unsafe extern "C" fn(i32, i32) -> i32>,
    }
    let check = |name: &str, attribute: &str| {
        let text = format!("#include <pthread.h>\nstruct s {{ int ({attribute} *add)(int, int); }};");
        crate::check::with_header(name, &text).exact::<Table>("struct s").run()
    };
    check("beside pthread", "").unwrap();
    let error = check("regparm", "__attribute__((regparm(3)))").unwrap_err().to_string();
    assert!(error.contains("convention"), "{error}");
}

#[cfg(target_arch = "arm")]
#[test]
fn a_callback_that_arm_garbles_is_reported() {
    #[alignas(8)]
    #[derive(CLayout)]
    struct OnType {
        a: u32,
    }
    #[alignas]
    #[derive(CLayout)]
    struct OnField {
        #[alignas(8)]
        a: u32,
    }
    type Takes<T> = One<extern "C" fn(i32, T)>;
    let text = |definition: &str| format!("{definition}; struct s {{ void (*x)(int, struct t); }};");
    assert_reports::<Takes<OnField>>(&text("struct __attribute__((aligned(8))) t { uint32_t a; }"), "32-bit ARM may");
    exact::<Takes<OnField>>(&text("struct t { _Alignas(8) uint32_t a; }")).unwrap();
    exact::<Takes<One<f64>>>(&text("struct t { double x; }")).unwrap();
    let header = alignas::c::Header::new("S_H").add::<OnType>().render().unwrap();
    exact::<Takes<OnType>>(&(header + "struct s { void (*x)(int, OnType); };")).unwrap();
}

#[test]
fn a_missing_member_has_its_path_and_a_renamed_one_is_one_difference() {
    #[derive(CLayout)]
    #[repr(C, align(8))]
    struct Before {
        size: u32,
        #[c_layout(name = "at.seconds")]
        seconds: u32,
        #[c_layout(unchecked)]
        _rest: [u8; 1],
    }
    #[derive(CLayout)]
    #[repr(C, align(8))]
    struct After {
        #[c_layout(name = "len")]
        size: u32,
        #[c_layout(name = "at.seconds")]
        seconds: u32,
        #[c_layout(name = "at.nanos")]
        at_nanos: u32,
    }
    let text = "struct __attribute__((aligned(8))) s { uint32_t len; struct { uint32_t seconds, nanos; } at; };";
    assert_eq!(
        exact::<Before>(text).unwrap_err().to_string(),
        "`Before.size`: C lacks this member, but has `len` in its place
  C has `uint32_t len`, Rust has `size: u32`
  help: give it `#[c_layout(name = \"len\")]`
`Before`: Rust lacks `at.nanos`
  C has `uint32_t nanos`, Rust has nothing
  help: add `at_nanos: u32` at offset 8, with `#[c_layout(name = \"at.nanos\")]`"
    );
    exact::<After>(text).unwrap();
}
