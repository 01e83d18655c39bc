//! Random types against the C compiler.

use alignas_tests::random::{CASES, with_c_layouts};

#[test]
fn layouts_match_c() {
    assert!(CASES.len() >= 1000);
    for (case, in_c) in with_c_layouts() {
        assert_eq!(case.layout, in_c, "[size, alignment, offsets..] in Rust (left) and C (right):\n\n{}", case.source);
    }
}

#[test]
fn small_types_pass_by_value() {
    let cases: Vec<_> = CASES.iter().filter_map(|case| Some((case.source, case.by_value?))).collect();
    assert!(cases.len() >= 300);
    for (source, pass) in cases {
        pass().unwrap_or_else(|direction| panic!("garbled {direction}:\n\n{source}"));
    }
}
