//! bindgen and cbindgen, and the recipes that the manual gives for them.

use alignas::c::{Check, ErrorKind, Header};
use alignas_tests::everything::{Everything, Queue};
use alignas_tests::{everything, layout, random};
use alignas_toolchain::{Project, layout_assertion, run};

use crate::{SCRATCH, scratch_file};

#[path = "../fixtures/exported.rs"]
mod exported;

fn bindings(name: &str, header: &Header) -> String {
    let path = scratch_file(name, &header.render().unwrap());
    let builder = bindgen::builder().header(path.to_str().unwrap()).allowlist_file(format!(".*{name}")).use_core();
    // Its own tests would compare it with clang. Ours compare it with the annotated types.
    builder.layout_tests(false).generate().expect("bindgen needs libclang: run `.ci/install`").to_string()
}

#[test]
fn bindgen_reads_the_same_layouts_from_a_generated_header() {
    let mut source = String::from("#![no_std]\n#![allow(warnings)]\n");
    // bindgen gets packed and aligned types wrong, and the last third has those.
    let cases = &random::CASES[..random::CASES.len() * 2 / 3];
    source += &format!("mod a {{ {} }}\nuse a::*;\n", bindings("bindgen_random.h", &random::header_of(cases)));
    for (index, case) in cases.iter().enumerate() {
        source += &layout_assertion(&format!("T{index}"), (0..).map(|field| format!("f{field}")), case.layout);
    }
    source += &format!("mod b {{ {} }}\n", bindings("bindgen_everything.h", &everything::header()));
    let names = |names: [&'static str; 3]| names.into_iter().map(String::from);
    source += &layout_assertion("b::queue", names(["head", "tail", "spare"]), &layout!(Queue { head, tail, spare }));
    source += &layout_assertion(
        "b::Everything",
        names(["queue", "batch", "log"]),
        &layout!(Everything { queue, batch, log }),
    );
    run(&mut Project::new(SCRATCH, "bindings", "2024", "alignas", &source).cargo(&["check"]));
}

fn cbindgen(name: &str, configure: fn(cbindgen::Builder) -> cbindgen::Builder) -> Check {
    let builder = cbindgen::Builder::new().with_src("fixtures/exported.rs").with_language(cbindgen::Language::C);
    let mut text = Vec::new();
    configure(builder).generate().unwrap().write(&mut text);
    Check::new().include(scratch_file(name, &String::from_utf8(text).unwrap()))
}

#[test]
fn check_catches_what_cbindgen_gets_wrong() {
    let check = cbindgen("cbindgen_alone.h", |builder| builder);
    // Without a `repr(C)` that it can see, it makes the type opaque.
    assert_eq!(check.clone().same::<exported::Vec4>("Vec4").run().unwrap_err().kind(), ErrorKind::TypeNotFound);
    // With one, it drops the requests in silence.
    let error = check.same::<exported::Ring>("Ring").run().unwrap_err().to_string();
    assert!(error.contains("`tail`: offset 4 in C, 64 in Rust"), "{error}");
}

#[test]
fn cbindgen_can_take_its_types_from_our_header() {
    let types = Header::new("TYPES_H").add::<exported::Ring>().add::<exported::Vec4>();
    scratch_file("cbindgen_types.h", &types.render().unwrap());
    let check = cbindgen("cbindgen_recipe.h", |builder| {
        builder.with_include("cbindgen_types.h").exclude_item("Ring").exclude_item("Vec4")
    });
    check.same::<exported::Ring>("Ring").same::<exported::Vec4>("Vec4").run().unwrap();
}
