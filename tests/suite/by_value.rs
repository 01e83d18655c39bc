//! `Check::by_value`, as far as it is the same on every target.

#![allow(dead_code)]

use std::ffi::c_void;
use std::panic::{RefUnwindSafe, UnwindSafe};

use alignas::c::{Check, ErrorKind, Header};
use alignas::{CLayout, alignas, init};
use static_assertions::assert_impl_all;

use crate::check::{assert_fails, with_header};

assert_impl_all!(Check: Clone, std::fmt::Debug, Send, Sync, Unpin, UnwindSafe, RefUnwindSafe);

#[alignas]
#[derive(Clone, Copy, CLayout)]
struct Pair {
    a: f32,
    #[alignas(8)]
    b: f32,
}

const PAIR: &str = "struct pair { float a; _Alignas(8) float b; };\n";

fn pair() -> Pair {
    init!(Pair { a: f32::NAN, b: -0.0 })
}

#[test]
fn padding_is_not_compared_and_a_nan_is_itself() {
    with_header("by value", PAIR).by_value("struct pair", pair()).run().unwrap();
}

#[test]
fn every_kind_of_field_arrives() {
    #[derive(Clone, Copy, CLayout)]
    #[repr(u8)]
    enum Mode {
        Off,
        On,
    }
    #[derive(Clone, Copy, CLayout)]
    #[repr(C)]
    struct Mixed {
        flag: bool,
        mode: Mode,
        letter: char,
        name: &'static u8,
        next: *mut c_void,
        rows: [[u16; 3]; 9],
    }
    #[derive(Clone, Copy, CLayout)]
    #[repr(C)]
    union Number {
        small: u8,
        large: f64,
    }
    #[derive(Clone, Copy, CLayout)]
    #[repr(u8)]
    enum Answer {
        Unknown,
        Known(bool),
    }
    let header = Header::new("KINDS_H").add::<Mixed>().add::<Number>().add::<Answer>().render().unwrap();
    let mixed =
        Mixed { flag: true, mode: Mode::On, letter: 'x', name: &1, next: std::ptr::null_mut(), rows: [[0; 3]; 9] };
    let check = with_header("by value kinds", &header).by_value("Mixed", mixed).by_value("Number", Number { small: 1 });
    let check = check.by_value("Answer", Answer::Unknown).by_value("Answer", Answer::Known(true));
    check.by_value("Mode", Mode::Off).by_value("bool", false).by_value("double", 0.0).run().unwrap();
}

#[test]
fn the_layouts_are_compared_first() {
    let check = with_header("by value layout", "struct pair { float a, b; };");
    assert_fails(check.by_value("struct pair", pair()).run(), ErrorKind::Mismatch, "`b`: offset 4 in C, 8 in Rust");
}

#[test]
fn other_checks_are_not_lost() {
    let check = with_header("by value and same", PAIR).by_value("struct pair", pair());
    assert_fails(check.same::<u8>("int").run(), ErrorKind::Mismatch, "size 4 in C, 1 in Rust");
}

#[test]
fn a_name_is_not_code() {
    let check = Check::new().by_value("int x; typedef int", 1);
    assert_fails(check.run(), ErrorKind::InvalidName, "is not the name of a type");
}

#[test]
fn a_type_of_stddef_needs_no_header() {
    Check::new().by_value("size_t", 1usize).run().unwrap();
}

#[test]
fn what_cannot_be_tried_is_an_error() {
    #[derive(Clone, Copy, CLayout)]
    #[repr(C)]
    struct Large {
        bytes: [u8; 65537],
    }
    let check = with_header("by value limits", "typedef int row[2]; struct large { char bytes[65537]; };");
    assert_fails(check.clone().by_value("row", [1, 2]).run(), ErrorKind::CompilerFailed, "if one is an array");
    let large = check.clone().by_value("struct large", Large { bytes: [0; 65537] });
    assert_fails(large.run(), ErrorKind::Unsupported, "above 4 KiB");
    check
        .by_value("row *", std::ptr::from_ref(&[1, 2]))
        .by_value("struct large *", std::ptr::null::<Large>())
        .run()
        .unwrap();
}

#[test]
fn a_library_that_does_not_load_is_an_error() {
    let check = with_header("by value unlinked", "extern int elsewhere; int *here = &elsewhere;");
    assert_fails(check.by_value("int", 1).run(), ErrorKind::Unsupported, "elsewhere");
    let check =
        with_header("by value exit", "void _exit(int); __attribute__((constructor)) void f(void) { _exit(0); }");
    assert_fails(check.by_value("int", 1).run(), ErrorKind::Unsupported, "its initializers end the process");
}

#[test]
fn a_request_on_the_first_field_arrives_where_one_on_the_type_may_not() {
    #[alignas(8)]
    #[derive(Clone, Copy, CLayout)]
    struct OnType {
        a: u32,
    }
    #[alignas]
    #[derive(Clone, Copy, CLayout)]
    struct OnField {
        #[alignas(8)]
        a: u32,
    }
    let text = "struct __attribute__((aligned(8))) head { unsigned a; }; struct member { _Alignas(8) unsigned a; };";
    let check = with_header("by value requests", text);
    check.clone().by_value("struct member", init!(OnField { a: 0 })).run().unwrap();
    let on_type = check.by_value("struct head", OnType { a: 0 }).run();
    if cfg!(target_arch = "arm") {
        assert_fails(on_type, ErrorKind::Mismatch, "move the request from the type to its first field");
    } else {
        on_type.unwrap();
    }
}
