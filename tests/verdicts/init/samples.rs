//! Cases that no seed may leave out.

use super::case::{Case, Field};
use super::code::Code;

/// Sound programs, which the first release accepted.
pub(super) fn sound() -> Vec<Case> {
    let mut table_in_static = in_function("&[i32]", "&[e(1), e(2)]", "");
    table_in_static.in_static = true;
    table_in_static.promotes_calls = true;
    table_in_static.base = Some(vec![Code::text("&[]")]);

    let mut chain_of_casts = in_function("*const i32", "", "");
    chain_of_casts.fields[0].value = Code::new("&TABLE as *const _ as _", "&TABLE[0]");

    let through_a_parameter = "fn build<It: Iterator<Item = S>>(_: It) -> S { init!(It::Item { tag: 1, f0: 2 }) }";
    vec![
        table_in_static,
        chain_of_casts,
        in_function("&Option<Length>", "&Some(|x| x.len())", "type Length = fn(&str) -> usize;"),
        in_function("*const Option<Length>", "&Some(|x| x.len())", "type Length = fn(&str) -> usize;"),
        in_function("i32", "unsafe { CreateEvent(&u32::default()) }", ""),
        in_function("*const i32", "&(A | B)", ""),
        in_function("i32", "build(std::iter::empty()).f0", through_a_parameter),
    ]
}

/// Raw pointers to temporaries that a literal keeps alive.
pub(super) fn with_temporaries() -> Vec<Case> {
    vec![
        in_function("*const i32", "&*Box::new(1)", ""),
        in_function("*const Tracked", "&*Box::new(Tracked::new(1))", ""),
        in_function("*const i32", "&x?", "let x = Some(1);"),
        in_function("*const i32", "&fut.await", "let fut = ready(1);"),
        in_function("*const i32", "{ #[cfg(all())] { &noted(1) } #[cfg(any())] { panic!() } }", ""),
        in_function("*mut bool", "&mut true", ""),
        in_function("*const Tracked", "{ if A < B { noted(1); } &Tracked::new(2) }", ""),
    ]
}

fn in_function(ty: &str, value: &str, declaration: &str) -> Case {
    let twin = ty.replace("*const ", "&").replace("*mut ", "&mut ");
    Case {
        in_static: false,
        promotes_calls: false,
        marked: true,
        declarations: vec![Code::text(declaration)],
        fields: vec![Field { ty: Some(Code::new(ty, &twin)), value: Code::text(value) }],
        base: None,
    }
}
