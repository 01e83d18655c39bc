//! Mirrored callbacks that take a record by value.

use super::running::{judge, scalar, subject};
use crate::dialect::{CLANG_C, CLANG_CPP, GCC_C, GCC_CPP};
use crate::faults::Faults;
use crate::judge::subject::Step;

#[test]
fn a_gap_between_floats_garbles_no_call() {
    let both = || vec![vec![scalar("a"), scalar("b")]];
    let mut overlaid = [scalar("f"), scalar("i")];
    for leaf in &mut overlaid {
        leaf.path.insert(0, Step::Anonymous(1));
    }
    let subjects = [
        subject("struct plain", "struct plain { float a; int b; };", both()),
        subject("struct spaced", "struct spaced { float a; long long : 0; float b; };", both()),
        subject("struct hidden", "struct hidden { float a; int : 8; double b; };", both()),
        subject("struct mixed", "struct mixed { union { float f; int i; }; };", overlaid.map(|leaf| vec![leaf]).into()),
    ];
    let mut faults = Faults::default();
    for dialect in [GCC_C, CLANG_C] {
        let called = judge("gaps", dialect, &subjects, &mut faults);
        for name in ["plain", "mixed"] {
            if !called.contains(&name.into()) {
                faults.add("a callback that Rust can call was not called", dialect.name, name);
            }
        }
    }
    faults.assert_none();
}

#[test]
fn an_empty_class_garbles_no_call() {
    let subjects = [
        subject("struct empty", "struct empty {};", vec![Vec::new()]),
        subject("struct holds", "struct holds { empty tag; float a; };", vec![vec![scalar("a")]]),
        subject("struct apart", "struct apart { empty tag; double a; };", vec![vec![scalar("a")]]),
    ];
    let mut faults = Faults::default();
    for dialect in [GCC_CPP, CLANG_CPP] {
        judge("empty", dialect, &subjects, &mut faults);
    }
    faults.assert_none();
}
