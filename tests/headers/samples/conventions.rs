//! Callbacks that are not called as `extern "C"` is.

use std::ffi::c_long;

use alignas::CLayout;
use alignas::c::{Check, ErrorKind, Mirror};

use crate::dialect::{CLANG_C, Dialect, GCC_C};
use crate::faults::Faults;

const PLAIN: &str = "struct s { long (*add)(long, long); };";
const I686: [Dialect; 2] = [
    Dialect { name: "gcc_i686", compiler: "i686-linux-gnu-gcc", ..GCC_C },
    CLANG_C.with("clang_i686", &["--target=i686-linux-gnu"]),
];

#[derive(CLayout)]
#[repr(C)]
struct Table {
    add: Option<unsafe extern "C" fn(c_long, c_long) -> c_long>,
}

fn blames_the_convention(check: Check) -> bool {
    match check.exact::<Table>("struct s").run() {
        Ok(()) => false,
        Err(error) => error.kind() == ErrorKind::Unsupported || error.to_string().contains("convention"),
    }
}

fn expect_foreign(case: &str, mirror: Mirror, check: Check, faults: &mut Faults) {
    let text = mirror.add("struct s").render().unwrap();
    assert!(text.contains("pub add:"), "{text}");
    // For 32-bit x86 clang ignores `ms_abi`, so only the field of the compiler's own target counts, which is the first.
    let own = text.lines().find(|line| line.contains("pub add:"));
    if let Some(line) = own.filter(|line| line.contains("extern \"C\" fn")) {
        faults.add("mirrored as `extern \"C\"`", case, line);
    }
    if !blames_the_convention(check) {
        faults.add("`exact` misses the convention", case, "it takes `extern \"C\"`");
    }
}

#[test]
fn a_convention_from_a_define_is_seen() {
    let mut faults = Faults::default();
    for dialect in [GCC_C, CLANG_C] {
        let header = crate::scratch::file("efiapi.h", "struct s { long (EFIAPI *add)(long, long); };\n");
        let mirror = |value: &str| dialect.mirror(&header).define("EFIAPI", value);
        let check = |value: &str| dialect.check(&header).define("EFIAPI", value);
        assert!(mirror("").render().unwrap().contains("extern \"C\" fn"));
        check("").exact::<Table>("struct s").run().unwrap();
        let attribute = "__attribute__((ms_abi))";
        expect_foreign(dialect.name, mirror(attribute), check(attribute), &mut faults);
    }
    faults.assert_none();
}

/// Clang ignores this flag on Linux.
#[test]
fn a_convention_from_a_flag_is_seen() {
    let (dialect, mut faults) = (GCC_C.with("gcc_ms", &["-mabi=ms"]), Faults::default());
    let header = dialect.header("mabi", PLAIN);
    expect_foreign(dialect.name, dialect.mirror(&header), dialect.check(&header), &mut faults);
    faults.assert_none();
}

/// `exact` compares a callback only where pointers are as wide as its own, so the suite tries it on i686.
#[test]
fn regparm_is_seen_on_i686() {
    for dialect in I686 {
        let header = dialect.header("regparm", "struct s { long (__attribute__((regparm(3))) *add)(long, long); };");
        let text = dialect.mirror(&header).render().unwrap();
        assert!(text.contains("pub add: *mut c_void"), "{}: {text}", dialect.name);
    }
}

/// On i686, `pthread.h` declares some functions with `regparm`.
#[test]
fn a_plain_callback_beside_pthread_keeps_its_function_type() {
    for dialect in I686 {
        let header = dialect.header("beside_pthread", &format!("#include <pthread.h>\n{PLAIN}"));
        let text = dialect.mirror(&header).add("struct s").render().unwrap();
        assert!(text.contains("pub add: Option<unsafe extern \"C\" fn("), "{}: {text}", dialect.name);
    }
}
