//! At run time the attribute costs nothing.

use std::fs;

use alignas_toolchain::{Project, run};

use crate::SCRATCH;

/// The instructions of a function in an assembly listing.
fn instructions<'a>(assembly: &'a str, function: &str) -> Vec<&'a str> {
    let body = assembly.lines().skip_while(|line| line.trim_start_matches('_') != format!("{function}:")).skip(1);
    let body = body.map(str::trim).take_while(|line| !line.contains("func_end") && *line != ".cfi_endproc");
    body.filter(|line| !line.starts_with('.')).collect()
}

#[test]
fn the_instructions_are_those_of_a_hand_written_repr() {
    let project = Project::new(SCRATCH, "codegen", "2024", "alignas", include_str!("../fixtures/codegen.rs"));
    let listing = project.root.join("listing.s");
    let emit = format!("--emit=asm={}", listing.display());
    // LLVM would otherwise turn one of two equal functions into an alias.
    let mut cargo =
        project.cargo(&["rustc", "--release", "--", &emit, "-Ccodegen-units=1", "-Zmerge-functions=disabled"]);
    run(cargo.env("RUSTC_BOOTSTRAP", "1"));
    let assembly = fs::read_to_string(listing).unwrap();
    for operation in ["read", "write", "build", "build_plain"] {
        let by_hand = instructions(&assembly, &format!("{operation}_by_hand"));
        assert!(by_hand.len() > 1, "no `{operation}_by_hand` in:\n{assembly}");
        assert_eq!(instructions(&assembly, &format!("{operation}_annotated")), by_hand, "{operation}");
    }
}
