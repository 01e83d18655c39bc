//! Targets that nothing here can run: a C compiler computes the layouts, and rustc asserts them.

mod mirrors;

use std::fs;
use std::process::Command;

use alignas_generator::{c_layout_table, c_types, generate, rust_types};
use alignas_toolchain::{CLANG, Project, layout_assertion, run, workspace};

const MSVC: &str = "x86_64-pc-windows-msvc";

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
    run(&mut check_for(&project, rust_target));
}

fn check_for(project: &Project, rust_target: &str) -> Command {
    let mut cargo = Command::new(workspace().join(".ci/with-rust"));
    cargo.args(["newest", "cargo", "check", "--quiet", "-Zbuild-std=core", "--target", rust_target]);
    cargo.env("RUSTC_BOOTSTRAP", "1").current_dir(&project.root);
    cargo
}

/// The size and alignment of `struct s`.
fn layout_with_clang(target: &str, declarations: &str) -> Vec<usize> {
    let c = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{target}.c"));
    fs::write(
        &c,
        format!("{declarations}\nconst __UINT32_TYPE__ layout[] = {{ sizeof(struct s), _Alignof(struct s) }};\n"),
    )
    .unwrap();
    numbers(&run(Command::new(CLANG).args(["-target", target, "-S", "-emit-llvm", "-o", "-"]).arg(c)), "layout")
}

#[test]
fn a_packed_type_follows_msvc_or_is_refused() {
    let project = Project::new(env!("CARGO_TARGET_TMPDIR"), "msvc-packing", "2024", "alignas", "");
    let annotated = "#[alignas] pub struct In { #[alignas(4)] a: u8, b: u64 }";
    let in_c = "struct in { _Alignas(4) char a; long long b; };";
    for (inner, inner_in_c, ty, kept) in [
        ("#[alignas] pub struct In { #[alignas(16)] a: u8 }", "struct in { _Alignas(16) char a; };", "In", 16),
        (annotated, in_c, "[In; 1]", 4),
        (annotated, in_c, "alignas::Packed<In>", 4),
        ("#[repr(align(16))] pub struct In(u8);", "struct __declspec(align(16)) in { char a; };", "In", 16),
        (
            "#[derive(alignas::CLayout)] #[repr(C, align(4))] pub struct In(u8);",
            "struct __declspec(align(4)) in { char a; };",
            "In",
            4,
        ),
    ] {
        let layout =
            layout_with_clang(MSVC, &format!("{inner_in_c}\n#pragma pack(2)\nstruct s {{ char a; struct in b; }};"));
        let write = |cure: &str, assertion: &str| {
            let outer = format!("#[alignas] #[repr(C, packed(2))] pub struct S {{ a: u8, {cure} b: {ty} }}");
            project
                .write(&format!("#![no_std] #![allow(dead_code)] use alignas::alignas; {inner} {outer} {assertion}"));
        };
        let cure = format!("#[cfg_attr(target_env = \"msvc\", alignas({kept}))]");
        write("", "");
        let errors = String::from_utf8(check_for(&project, MSVC).output().unwrap().stderr).unwrap();
        assert!(errors.contains(&cure) && errors.contains("due to 1 previous error"), "{inner} {ty}: {errors}");
        write(&cure, &layout_assertion("S", [], &layout));
        run(&mut check_for(&project, MSVC));
    }

    // Here the two rules agree.
    let in_c = "struct __declspec(align(2)) mac { char a[6]; };\n#pragma pack(1)\nstruct s { struct mac a; int b; };";
    let types =
        "#[alignas(2)] pub struct Mac(pub [u8; 6]); #[alignas(2)] #[repr(packed)] pub struct S(pub Mac, pub i32);";
    project.write(&format!(
        "#![no_std] use alignas::alignas; {types} {}",
        layout_assertion("S", [], &layout_with_clang(MSVC, in_c))
    ));
    run(&mut check_for(&project, MSVC));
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
