//! Enums with fields, slice tails, vectors and `c_type`, in `Header` and `Check`.

#![allow(dead_code)]

use alignas::CLayout;
use alignas::c::{Check, ErrorKind, Header};
use alignas_tests::tagged_and_foreign::{self, Floats, Lanes, Message, Shape, Token};

use crate::scratch;

fn with_header(test: &str, text: &str) -> Check {
    let header = scratch(test).join("types.h");
    std::fs::write(&header, text).unwrap();
    Check::new().include(header)
}

#[track_caller]
fn assert_differs(check: Check, text: &str) {
    let error = check.run().unwrap_err();
    assert!(error.kind() == ErrorKind::Mismatch && error.to_string().contains(text), "{error}");
}

#[test]
fn every_field_of_every_variant_is_compared() {
    #[derive(CLayout)]
    #[repr(C)]
    #[c_layout(tag = "kind")]
    enum Event {
        Quit,
        Key(#[c_layout(name = ".code")] u32),
        Move {
            #[c_layout(name = ".to.x")]
            x: u16,
            #[c_layout(name = ".to.y")]
            y: u16,
        },
    }
    let text = "enum kind { QUIT, KEY, MOVE };
        struct event { enum kind kind; union { unsigned code; struct { short x, y; } to; }; };
        struct swapped { enum kind kind; union { unsigned code; struct { short y, x; } to; }; };
        struct narrow { char kind; union { unsigned code; struct { short x, y; } to; }; };";
    let check = with_header("variants", text);
    check.clone().same::<Event>("struct event").run().unwrap();
    assert_differs(check.clone().same::<Event>("struct swapped"), "`Move.x`: offset 6 in C, 4 in Rust");
    assert_differs(check.same::<Event>("struct narrow"), "`tag`: size 1 in C, 4 in Rust");
}

#[test]
fn a_slice_tail_matches_only_its_flexible_array() {
    let text = "struct good { unsigned kind; char flags; _Alignas(8) short items[]; };
        struct early { _Alignas(8) unsigned kind; char flags; short items[]; };
        struct wide { unsigned kind; char flags; _Alignas(8) int items[]; };";
    let check = with_header("tails", text);
    check.clone().same::<Message<u16>>("struct good").run().unwrap();
    assert_differs(check.clone().same::<Message<u16>>("struct early"), "`items`: offset 6 in C, 8 in Rust");
    assert_differs(check.same::<Message<u16>>("struct wide"), "`items`: element size 4 in C, 2 in Rust");
}

#[test]
fn a_header_does_not_compile_with_a_wrong_c_type() {
    #[derive(CLayout)]
    #[repr(C)]
    struct S(u32, #[c_layout(c_type = "uint16_t[2]")] u32);
    let text = Header::new("S_H").add::<S>().render().unwrap();
    let error = with_header("wrong c_type", &text).same::<S>("S").run().unwrap_err();
    assert!(error.kind() == ErrorKind::CompilerFailed && error.to_string().contains("alignof(uint16_t[2]) == 4"));
}

#[test]
fn a_slice_tail_may_hold_a_c_type() {
    #[derive(CLayout)]
    #[repr(C)]
    struct Times(u8, #[c_layout(c_type = "struct timespec", include = "time.h")] [tagged_and_foreign::Timespec]);
    let text = Header::new("S_H").add::<Times>().render().unwrap();
    assert!(text.contains("struct timespec _1[];"), "{text}");
    with_header("foreign tail", &text).same::<Times>("Times").run().unwrap();
}

#[cfg(unix)]
#[test]
#[allow(improper_ctypes_definitions)]
fn vectors_and_enums_pass_by_value() {
    let functions = "
        float last_lane(Lanes l) { return l.floats[3]; }
        Shape grow(Shape s) {
            if (s.tag == SHAPE_CIRCLE) s.payload.Circle._0 *= 2;
            if (s.tag == SHAPE_BOX) s.payload.rectangle.height += s.payload.rectangle.width;
            if (s.tag == SHAPE_EMPTY) s = (Shape){SHAPE_CIRCLE, {{1}}};
            return s;
        }
        Token next(Token t) {
            if (t.kind == TOKEN_PAIR) return (Token){.Real = {TOKEN_REAL, t.Pair._0 + t.Pair._1}};
            return (Token){TOKEN_END};
        }";
    let library = crate::library::Library::new("tagged calls", &tagged_and_foreign::header(), functions);
    // SAFETY: The signatures are those above, and a vector is its lanes.
    unsafe {
        let lanes = Lanes { floats: std::mem::transmute::<[f32; 4], Floats>([1.0, 2.0, 3.0, 4.0]) };
        assert_eq!(library.function::<extern "C" fn(Lanes) -> f32>(c"last_lane")(lanes), 4.0);

        let grow = library.function::<extern "C" fn(Shape) -> Shape>(c"grow");
        assert_eq!(grow(grow(Shape::Empty)), Shape::Circle(2.0));
        assert_eq!(grow(Shape::Rectangle { width: 2, height: 0.5 }), Shape::Rectangle { width: 2, height: 2.5 });

        let next = library.function::<extern "C" fn(Token) -> Token>(c"next");
        assert_eq!([Token::Pair(1, 300), Token::Real(0.0)].map(|token| next(token)), [Token::Real(301.0), Token::End]);
    }
}

/// What the errors in `ui/c_layout` and those of `Header` tell the user to do.
#[test]
#[allow(clippy::upper_case_acronyms)]
fn the_suggested_cures_work() {
    #[derive(CLayout)]
    #[c_layout(opaque)]
    struct Engine<T>(Vec<T>);
    #[derive(CLayout)]
    #[repr(transparent)]
    struct WasAnEnum(u32);
    #[derive(CLayout)]
    #[repr(u8)]
    enum Renamed {
        #[c_layout(member = "null")]
        NULL(u8),
    }
    #[derive(CLayout)]
    #[repr(C)]
    struct Open(u32, [u8; 0]);
    #[derive(CLayout)]
    #[repr(C)]
    struct S(*mut Engine<String>, *mut std::ffi::c_void, WasAnEnum, Renamed, *mut Open);
    with_header("cures", &Header::new("S_H").add::<S>().render().unwrap()).same::<S>("S").run().unwrap();
}
