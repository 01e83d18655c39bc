//! `exact` on callbacks that take a record by value. A real call says whether the Rust type arrives.

use std::ffi::{CString, c_char, c_int, c_void};

use alignas::CLayout;
use alignas::c::ErrorKind;
use alignas_toolchain::run;

use crate::dialect::{CLANG_C, CLANG_CPP, Dialect, GCC_C, GCC_CPP};

unsafe extern "C" {
    fn dlopen(path: *const c_char, flags: c_int) -> *mut c_void;
    fn dlsym(library: *mut c_void, name: *const c_char) -> *mut c_void;
}

const RTLD_NOW: c_int = 2;

type Take<T> = unsafe extern "C" fn(T, i64, f64) -> c_int;

#[derive(CLayout)]
#[repr(C)]
struct ByValue<T> {
    take: Option<Take<T>>,
}

#[derive(CLayout)]
#[repr(C)]
struct ByPointer<T> {
    take: Option<unsafe extern "C" fn(*mut T)>,
}

#[derive(Debug, PartialEq)]
struct Verdict {
    arrives: bool,
    passes: bool,
}

const RIGHT: Verdict = Verdict { arrives: true, passes: true };
const GARBLED: Verdict = Verdict { arrives: false, passes: false };

/// `definition` defines `struct s`, and `condition` is true of an `s` that holds `value`.
fn verdict<T: CLayout>(name: &str, dialect: Dialect, definition: &str, value: T, condition: &str) -> Verdict {
    let text = format!(
        "{definition}
        struct by_value {{ int (*take)(struct s, long long, double); }};
        struct by_pointer {{ void (*take)(struct s *); }};"
    );
    let header = dialect.header(&format!("exact_{name}"), &text);
    // Only the passing may be at fault.
    dialect.check(&header).exact::<ByPointer<T>>("struct by_pointer").run().unwrap();
    let result = dialect.check(&header).exact::<ByValue<T>>("struct by_value").run();
    if let Err(error) = &result {
        assert!(matches!(error.kind(), ErrorKind::Mismatch | ErrorKind::Unsupported), "{error}");
    }

    let linkage = if dialect.is_cpp { "extern \"C\"" } else { "" };
    let function = format!(
        "{text}\n{linkage} int take(struct s s, long long n, double x) {{ return {condition} && n == 77 && x == 88; }}"
    );
    let (source, library) = (header.with_extension("c"), header.with_extension("so"));
    std::fs::write(&source, function).unwrap();
    run(dialect.command().args(["-shared", "-fPIC"]).arg(&source).arg("-o").arg(&library));
    let library = CString::new(library.to_str().unwrap()).unwrap();
    // SAFETY: The library has only that function. All its arguments are in registers and none is a pointer, so at worst
    // it compares the wrong ones.
    let arrives = unsafe {
        let handle = dlopen(library.as_ptr(), RTLD_NOW);
        assert!(!handle.is_null(), "cannot load {library:?}");
        let take: Option<Take<T>> = std::mem::transmute(dlsym(handle, c"take".as_ptr()));
        take.unwrap()(value, 77, 88.0) != 0
    };
    Verdict { arrives, passes: result.is_ok() }
}

#[test]
fn a_union_of_float_and_integer_travels_as_an_integer() {
    #[derive(CLayout)]
    #[repr(C)]
    struct Float {
        f: f32,
    }
    #[derive(CLayout)]
    #[repr(C)]
    struct Integer {
        i: i32,
    }
    let text = "struct s { union { float f; int i; }; };";
    for dialect in [GCC_C, CLANG_C] {
        assert_eq!(verdict("integer", dialect, text, Integer { i: 5 }, "s.i == 5"), RIGHT, "{}", dialect.name);
        assert_eq!(verdict("float", dialect, text, Float { f: 5.0 }, "s.f == 5"), GARBLED, "{}", dialect.name);
    }
}

#[test]
fn filler_bytes_between_floats_do_not_pass() {
    #[derive(CLayout)]
    #[repr(C)]
    struct Filled {
        a: f32,
        #[c_layout(unchecked)]
        filler: [u8; 4],
        b: f32,
    }
    let text = "struct s { float a; long long : 0; float b; };";
    for dialect in [GCC_C, CLANG_C] {
        let value = Filled { a: 5.0, filler: [0; 4], b: 6.0 };
        assert_eq!(verdict("filled", dialect, text, value, "s.a == 5 && s.b == 6"), GARBLED, "{}", dialect.name);
    }
}

#[test]
fn a_bit_field_that_hides_in_padding_counts_with_gcc() {
    #[derive(CLayout)]
    #[repr(C)]
    struct Floats {
        a: f32,
        d: f64,
    }
    let judge = |name: &str, text: &str| verdict(name, GCC_C, text, Floats { a: 5.0, d: 6.0 }, "s.a == 5 && s.d == 6");
    assert_eq!(judge("floats", "struct s { float a; double d; };"), RIGHT);
    assert_eq!(judge("hidden", "struct s { float a; int : 8; double d; };"), GARBLED);
}

#[test]
fn the_byte_of_an_empty_class_does_not_pass() {
    #[derive(CLayout)]
    #[repr(C)]
    struct Empty {
        #[c_layout(unchecked)]
        filler: u8,
    }
    #[derive(CLayout)]
    #[repr(C)]
    struct Holder {
        tag: Empty,
        a: f32,
    }
    for dialect in [GCC_CPP, CLANG_CPP] {
        assert_eq!(verdict("empty", dialect, "struct s {};", Empty { filler: 0 }, "true"), GARBLED, "{}", dialect.name);
        let (text, value) = ("struct e {}; struct s { e tag; float a; };", Holder { tag: Empty { filler: 0 }, a: 5.0 });
        assert_eq!(verdict("holder", dialect, text, value, "s.a == 5"), GARBLED, "{}", dialect.name);
    }
}

#[test]
fn what_s390x_garbles_does_not_pass() {
    #[derive(CLayout)]
    #[repr(C)]
    struct InArray {
        a: [f32; 1],
    }
    let s390x = CLANG_C.with("s390x", &["--target=s390x-linux-gnu"]);
    let text = "struct s { float a[1]; }; struct t { int (*take)(struct s, long long, double); };";
    let error = s390x.check(s390x.header("exact_array", text)).exact::<ByValue<InArray>>("struct t").run().unwrap_err();
    assert!(error.to_string().contains("a single float"), "{error}");
}
