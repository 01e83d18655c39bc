//! Targets that nothing here can run: clang computes the layouts, and rustc asserts them.

use std::fs;
use std::process::Command;

use alignas_generator::{c_layout_table, c_types, generate, rust_types};
use alignas_toolchain::{CLANG, Project, layout_assertion, run, workspace};

/// The initializer of an array of `uint32_t` in LLVM's text form.
fn numbers(llvm_ir: &str, array: &str) -> Vec<usize> {
    let line = llvm_ir.lines().find(|line| line.starts_with(&format!("@{array} "))).unwrap();
    line.split("i32 ").skip(1).map(|rest| rest.split([',', ']']).next().unwrap().parse().unwrap()).collect()
}

fn layouts_agree(rust_target: &str, clang_target: &str) {
    let types = generate();
    let project = Project::new(env!("CARGO_TARGET_TMPDIR"), rust_target, "2024", "alignas", "");
    let c = project.root.join("layouts.c");
    let max_align = "const uint32_t max_align[] = { _Alignof(max_align_t) };\n";
    fs::write(&c, c_types(&types) + &c_layout_table(&types) + max_align).unwrap();
    let mut clang = Command::new(CLANG);
    let llvm_ir = run(clang.args(["-target", clang_target, "-ffreestanding", "-S", "-emit-llvm", "-o", "-"]).arg(c));

    let mut source = format!("#![no_std]\n{}", rust_types(&types, false));
    source += &layout_assertion("alignas::MaxAlign", [], &[0, numbers(&llvm_ir, "max_align")[0]]);
    let mut table = numbers(&llvm_ir, "random_layouts").into_iter();
    for ty in &types {
        let layout: Vec<usize> = table.by_ref().take(2 + ty.members().count()).collect();
        source += &layout_assertion(&ty.name, ty.members(), &layout);
    }
    assert_eq!(table.next(), None);
    project.write(&source);

    let mut cargo = Command::new(workspace().join(".ci/with-rust"));
    cargo.args(["newest", "cargo", "check", "--quiet", "-Zbuild-std=core", "--target", rust_target]);
    run(cargo.env("RUSTC_BOOTSTRAP", "1").current_dir(&project.root));
}

macro_rules! targets {
    ($($name:ident: $rust:literal, $clang:literal;)*) => {$(
        #[test]
        fn $name() {
            layouts_agree($rust, $clang);
        }
    )*};
}

targets! {
    windows_x86_64: "x86_64-pc-windows-msvc", "x86_64-pc-windows-msvc";
    windows_i686: "i686-pc-windows-msvc", "i686-pc-windows-msvc";
    macos_aarch64: "aarch64-apple-darwin", "arm64-apple-macos";
    thumbv7em: "thumbv7em-none-eabihf", "thumbv7em-none-eabihf";
    riscv32: "riscv32imac-unknown-none-elf", "riscv32-unknown-elf";
    wasm32: "wasm32-unknown-unknown", "wasm32";
}
