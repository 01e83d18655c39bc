//! Types from other crates and other mirrors.

use alignas::c::{ErrorKind, Mirror};

use super::{assert_fails, assert_runs, mirror, project};

const TEXT: &str = "#include <setjmp.h>
#include <stdio.h>
#include <sys/types.h>
#include <time.h>
struct engine;
struct point { float x, y; };
typedef struct timespec moment;
struct timer { char kind; struct timespec at, laps[40]; moment *next; off_t where; off_t bits : 3; FILE *log; struct engine *engine;
    void (*ring)(const struct timespec *); struct timespec (*now)(void); };
struct outer { struct timer timer; jmp_buf back; };
struct __attribute__((packed)) shape { char kind; struct point corner; void (*move)(struct point); };";

const OWN: &str = "pub struct Engine;
#[derive(Clone, Copy, Default)] #[repr(C)] pub struct Point(pub f32, pub f32);
#[derive(Clone, Copy, Debug, Default, PartialEq)] #[repr(C)] pub struct Time(pub i64, pub i64);
#[derive(Clone, Copy)] #[repr(C)] pub struct Jump(pub [u64; 25]);";

fn with_externals(time: &str) -> Mirror {
    let externals = [
        ("struct timespec", time),
        ("off_t", "libc::off_t"),
        ("FILE", "libc::FILE"),
        ("struct engine", "super::Engine"),
        ("struct point", "crate::Point"),
        ("jmp_buf", "crate::Jump"),
    ];
    externals.into_iter().fold(mirror(TEXT), |mirror, (c_type, path)| mirror.external(c_type, path))
}

#[test]
fn the_mirror_uses_them_whichever_traits_they_have() {
    let mirror = with_externals("crate::Time").derive("Default").derive("PartialEq").derive("bytemuck::Zeroable");
    let statements = r#"
        let timer = timer { at: Time(1, 2), ..Default::default() };
        let _: (*mut Time, libc::off_t, *mut libc::FILE, *mut Engine) = (timer.next, timer.r#where, timer.log, timer.engine);
        let _: (Option<unsafe extern "C" fn(*const Time)>, Option<unsafe extern "C" fn() -> Time>) = (timer.ring, timer.now);
        assert!(timer.laps[39] == Time(0, 0) && timer.bits() == 0 && format!("{timer:?}").contains("at: Time(1, 2)"));
        assert_eq!(format!("{:?}", shape::default()), "shape { kind: 0, corner: .., move: 0x0 }");
        let _ = |outer: outer| -> Jump { outer.back };"#;
    assert_runs(&mirror, OWN, statements);
    assert!(
        mirror
            .render()
            .unwrap()
            .contains("since `at` has an external type. If the external type has it, use `--derive-for`.")
    );
    let compared =
        with_externals("crate::Time").derive_for("struct timer", "PartialEq").derive_for("struct timer", "Default");
    assert_runs(&compared, OWN, "assert!(timer::default() != timer { at: Time(1, 2), ..Default::default() });");
    assert_runs(&with_externals("libc::timespec"), OWN, "let _ = |timer: timer| timer.at.tv_nsec;");
}

#[test]
fn another_size_is_a_compile_error() {
    for (mirror, words) in [
        (with_externals("libc::pollfd"), "the size of `timespec` is 8, not 16"),
        (mirror(TEXT).external("FILE", "u8"), "`u8` must have the size 216 and the alignment 8"),
    ] {
        let errors = String::from_utf8(project(&mirror, OWN).cargo(&["check"]).output().unwrap().stderr).unwrap();
        assert!(errors.contains(words), "{errors}");
    }
}

#[test]
fn a_wrong_name_is_an_error() {
    let with = |c_type: &str, path: &str| mirror(TEXT).external(c_type, path).render();
    assert_fails(with("struct timespce", "a::b"), ErrorKind::TypeNotFound, "`struct timespce`");
    assert_fails(with("of_t", "a::b"), ErrorKind::TypeNotFound, "did you mean `off_t`");
    assert_fails(with("int", "a::b"), ErrorKind::Unsupported, "cannot be external");
    assert_fails(with("off_t", "u8; fn f() {}"), ErrorKind::InvalidName, "is not the path of a Rust type");
    assert_fails(with_externals("a::b").external("moment", "c::d").render(), ErrorKind::DuplicateName, "name one");
}
