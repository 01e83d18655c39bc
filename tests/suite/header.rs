//! `c::Header`.

#![allow(dead_code)]

use std::fs;
use std::marker::PhantomData;

use alignas::c::{Check, ErrorKind, Header};
use alignas::{CLayout, alignas};
use alignas_tests::{block_docs, everything, packed_records, tagged_and_foreign};

use crate::scratch;

#[test]
fn every_kind_of_type_survives_the_round_trip() {
    let path = scratch("everything").join("everything.h");
    for (header, check) in [
        (everything::header(), everything::check()),
        (packed_records::header(), packed_records::check()),
        (tagged_and_foreign::header(), tagged_and_foreign::check()),
    ] {
        header.write_if_changed(&path).unwrap();
        check.include(&path).run().unwrap();
    }
}

/// The committed copy shows a reviewer what a change does to headers. `BLESS=1` rewrites it.
#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
#[test]
fn the_text_is_as_committed() {
    for (header, path) in [
        (everything::header(), "c/everything.h"),
        (packed_records::header(), "c/packed_records.h"),
        (tagged_and_foreign::header(), "c/tagged_and_foreign.h"),
    ] {
        if std::env::var_os("BLESS").is_some() {
            header.write_if_changed(path).unwrap();
        }
        header.verify(path).unwrap();
    }
}

#[test]
fn no_doc_comment_becomes_code() {
    #[doc = "*/ #error one /*/ #error two"]
    #[doc = "a\rb\n*\\\n/ #error three\n*??/\n/ #error four \0 \u{202e}"]
    #[derive(CLayout)]
    #[repr(C)]
    struct Tricky {
        #[doc = "\\"]
        a: u8,
        #[doc = "/"]
        b: u8,
    }
    let header = scratch("comments").join("tricky.h");
    Header::new("TRICKY_H").add::<Tricky>().write_if_changed(&header).unwrap();
    Check::new().flag("-std=c11").include(header).same::<Tricky>("Tricky").run().unwrap();
}

#[test]
fn files_are_written_only_when_they_change() {
    let path = scratch("files").join("include/vec4.h");
    let header = Header::new("VEC4_H").add::<everything::Vec4>();
    assert_eq!(header.verify(&path).unwrap_err().kind(), ErrorKind::Stale);
    assert_eq!([(); 2].map(|()| header.write_if_changed(&path).unwrap()), [true, false]);

    let text = fs::read_to_string(&path).unwrap();
    fs::write(&path, format!("\u{feff}{}", text.replace('\n', "\r\n"))).unwrap();
    header.verify(&path).unwrap();
    assert!(!header.write_if_changed(&path).unwrap());

    fs::write(&path, text.replace("_0[4]", "_0[3]")).unwrap();
    let stale = header.verify(&path).unwrap_err().to_string();
    assert!(stale.contains("it has `    float _0[3]") && stale.contains(";`, where `    float _0[4]"), "{stale}");

    assert!(Header::new("not a guard").write_if_changed(&path).is_err());
    assert!(fs::read_to_string(&path).unwrap().contains("_0[3]"));
    assert!(header.write_if_changed(&path).unwrap());
    assert_eq!(fs::read_dir(path.parent().unwrap()).unwrap().count(), 1);
    assert_eq!(header.write_if_changed(path.join("below a file")).unwrap_err().kind(), ErrorKind::Io);
}

/// The items define a type `S`, whose header must fail with this kind and text.
macro_rules! assert_refused {
    ($($kind:ident, $text:literal => { $($item:item)* })*) => {$({
        $(#[alignas] #[derive(CLayout)] $item)*
        let error = Header::new("S_H").add::<S>().render().unwrap_err();
        assert!(error.kind() == ErrorKind::$kind && error.to_string().contains($text), "{:?}: {error}", error.kind());
    })*};
}

#[test]
fn what_c_cannot_express_is_named() {
    assert_refused! {
        Unsupported, "`S`: C has no empty structs" => { struct S(PhantomData<u8>); }
        Unsupported, "field `0` of `S`: C cannot embed" => { struct S(alignas::Packed<Open>); struct Open(u8, [u8; 0]); }
        Unsupported, "no zero-sized types" => { struct S(u8, #[c_layout(c_type = "int")] ()); }
        Unsupported, "`S`: C cannot align an enum" => { #[alignas(16)] enum S { A } }
        Unsupported, "field `a` of `S`: C has no empty arrays" => { struct S { a: [u8; 0], b: u8 } }
        Unsupported, "field `0` of `S`: C cannot embed" => { struct S(Open); struct Open(u8, [u8; 0]); }
        Unsupported, "cannot pass an array" => { struct S(extern "C" fn([u8; 2])); }
        Unsupported, "no zero-sized members to align" => { struct S { a: u8, #[alignas(8)] gap: (), b: u8 } }
        Unsupported, "before it is complete" => { struct S(*mut [S; 2]); }
    }
}

#[test]
#[allow(non_camel_case_types, non_snake_case, clippy::upper_case_acronyms)]
fn bad_names_are_named() {
    assert_refused! {
        InvalidName, "field `int` of `S`: `int` is a keyword" => { struct S { int: u8 } }
        InvalidName, "`class` is a keyword" => { struct S(*mut class); struct class(u8); }
        InvalidName, "`uint8_t` is defined by" => { struct S { uint8_t: u8 } }
        InvalidName, "`a; int b` is not an ASCII identifier" => { struct S(#[c_layout(name = "a; int b")] u8); }
        InvalidName, "`SIZE_WIDTH` is defined by" => { struct S(Size); enum Size { Width } }
        InvalidName, "`__LINE__` is defined by" => { struct S { __LINE__: u8 } }
        InvalidName, "`__signed__` is a keyword" => { struct S { __signed__: u8 } }
        InvalidName, "`defined` is an operator" => {
            #[repr(u64)] enum S { #[c_layout(name = "defined")] A = u64::MAX }
        }
        InvalidName, "`true` is a keyword" => { enum S { #[c_layout(name = "true")] Yes } }
        InvalidName, "`#[c_layout(member = " => { #[repr(u8)] enum S { NULL(u8) } }
        InvalidName, "`#[c_layout(tag = " => { #[repr(u8)] #[c_layout(tag = "int")] enum S { A(u8) } }
        DuplicateName, "are both `E_tag` in C" => { struct S(E, E_tag); struct E_tag(u8); enum E { A(u8) } }
        DuplicateName, "are both `S` in C" => { struct S(T); #[c_layout(name = "S")] struct T(u8); }
        DuplicateName, "are both `a` in C" => { struct S { a: u8, #[c_layout(name = "a")] b: u8 } }
        DuplicateName, "are both `S_AB_C` in C" => { enum S { AbC, AB_C } }
        DuplicateName, "a macro of the header and a field" => { struct S { S_H: u8 } }
        DuplicateName, "a type that it uses" => { struct S { mode: mode } enum mode { On } }
        DuplicateName, "another instance" => {
            struct S(Like<u8>, Like<u16>);
            #[alignas(T)] struct Like<T>(u8, PhantomData<T>);
        }
    }
}

#[test]
fn two_types_with_one_name_are_refused_even_if_equal() {
    mod other {
        #[derive(alignas::CLayout)]
        #[repr(C)]
        pub(super) struct Point(u8);
    }
    #[derive(CLayout)]
    #[repr(C)]
    struct Point(u8);
    let error = Header::new("P_H").add::<Point>().add::<Point>().add::<other::Point>().render().unwrap_err();
    assert!(error.kind() == ErrorKind::DuplicateName && error.to_string().contains("other::Point"), "{error}");
}

#[test]
#[allow(non_camel_case_types)]
fn a_shadowed_c_type_keeps_its_true_spelling() {
    type c_long = u16;
    #[derive(CLayout)]
    #[repr(C)]
    struct S(c_long, std::ffi::c_long);
    assert!(Header::new("S_H").add::<S>().render().unwrap().contains("    uint16_t _0;\n    long _1;\n"));
}

#[cfg(unix)]
#[test]
fn links_are_followed_and_read_only_files_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = scratch("links");
    let (link, file) = (folder.join("link.h"), folder.join("file.h"));
    symlink("file.h", &link).unwrap();
    Header::new("A_H").write_if_changed(&link).unwrap();
    fs::set_permissions(&file, PermissionsExt::from_mode(0o444)).unwrap();
    assert_eq!(Header::new("B_H").write_if_changed(&link).unwrap_err().kind(), ErrorKind::Io);
    Header::new("A_H").verify(&file).unwrap();
}

#[test]
fn types_from_one_line_of_a_macro_are_told_apart() {
    let mut header = Header::new("M_H");
    macro_rules! add {
        ($($ty:ty),*) => {$({
            #[derive(CLayout)]
            #[repr(C)]
            struct Message($ty);
            header = header.add::<Message>();
        })*};
    }
    add!(u32, f32);
    assert_eq!(header.render().unwrap_err().kind(), ErrorKind::DuplicateName);
}

#[test]
fn the_forms_that_bindings_use() {
    type Log = Option<unsafe extern "C" fn(u8, ...)>;
    #[derive(CLayout)]
    #[repr(transparent)]
    struct Handle(std::ptr::NonNull<std::ffi::c_void>);
    #[derive(CLayout)]
    #[repr(C)]
    struct S<T>(Option<Handle>, Log, *mut T, *mut S<T>, &'static std::sync::atomic::AtomicU8);

    let text = Header::new("S_H").add::<S<std::ffi::c_void>>().render().unwrap();
    let members = ["Handle _0", "void (*_1)(uint8_t, ...)", "void *_2", "struct S_void *_3", "S_H_ATOMIC(uint8_t) *_4"];
    assert!(text.contains(&members.map(|member| format!("    {member};\n")).concat()), "{text}");
}

#[test]
fn formatting_is_not_a_change_but_all_else_is() {
    let (path, header) = (scratch("formatting").join("everything.h"), everything::header());
    let text = header.render().unwrap();
    let edited = |from: &str, to: &str| {
        assert!(text.contains(from), "{from}");
        fs::write(&path, text.replacen(from, to, 1).trim_end()).unwrap();
        header.verify(&path)
    };
    for (from, to) in [
        ("#include <stddef.h>\n#include <stdint.h>", "#include <stdint.h>\n\n#  include<stddef.h>"),
        ("(fact) static_assert", "( fact ) \\\n\tstatic_assert"),
        ("between two", "between\n * two"),
        ("} Vec4;", "}\nVec4; // Vec4"),
    ] {
        edited(from, to).unwrap();
        assert!(!header.write_if_changed(&path).unwrap(), "{to}");
    }
    for (from, to) in [
        ("<stdint.h>", "<stdio.h>"),
        ("ASSERT(fact) static", "ASSERT (fact) static"),
        (" static_assert(fact", "\nstatic_assert(fact"),
        ("#ifndef EVERYTHING_H\n", "#ifndef EVERYTHING_H \\\n"),
        ("\"C\"", "\" C\""),
        ("between two", "between three"),
        ("float _0", "float_0"),
        ("float _0", "/* float */ _0"),
        ("float _0", "// \\\nfloat _0"),
        ("float _0", "// ??/\nfloat _0"),
        (" == ", " = = "),
        ("/* EVERYTHING_H */", "/* EVERYTHING_H"),
    ] {
        assert_eq!(edited(from, to).expect_err(to).kind(), ErrorKind::Stale);
        assert!(header.write_if_changed(&path).unwrap(), "{to}");
    }
    let line = text.lines().position(|line| line.contains("_0[4]")).unwrap() + 3;
    let stale = edited("float _0[4]", "float\n\n_0[3]").unwrap_err().to_string();
    assert!(stale.contains(&format!("at line {line} it has `_0[3]")), "{stale}");
}

#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
#[test]
fn headers_in_earlier_formats_verify_and_are_upgraded() {
    for (header, name) in [
        (everything::header(), "format_1/everything.h"),
        (block_docs::header(), "format_1/block_docs.h"),
        (alignas_tests::tagged_and_foreign::header(), "format_2/tagged_and_foreign.h"),
    ] {
        let (path, text) = (scratch("earlier formats").join("old.h"), fs::read_to_string(format!("c/{name}")).unwrap());
        fs::write(&path, text.replace("uint64_t", "int64_t")).unwrap();
        let stale = header.verify(&path).unwrap_err().to_string();
        assert!(stale.contains("uint64_t"), "{stale}");

        fs::write(&path, text).unwrap();
        header.verify(&path).unwrap();
        assert!(header.write_if_changed(&path).unwrap());
        assert_eq!(fs::read_to_string(&path).unwrap(), header.render().unwrap());
    }
}

#[test]
fn floats_keep_their_request_on_the_type_where_arm_has_registers_for_them() {
    #[alignas(8)]
    #[derive(CLayout)]
    struct Pair<T> {
        #[c_layout(c_type = "float")]
        a: f32,
        b: T,
    }
    let render = |header: Header| header.render().unwrap();
    assert!(render(Header::new("S_H").add::<Pair<f32>>()).contains("float a S_H_ALIGNED_ON_SOFT_ARM;"));
    assert!(render(Header::new("S_H").add::<Pair<u32>>()).contains("float a S_H_ALIGNED_ON_ARM;"));
}

#[test]
fn block_docs_get_one_star_a_line() {
    let text = block_docs::header().render().unwrap();
    for doc in [
        "/**\n * Counts events.\n *\n * * A bullet",
        "     * Starts at once,\n     * and goes on.\n",
        "     * Either:\n     * * this\n     * * that\n",
        "/** **Bold**, with no stars before it. */",
    ] {
        assert!(text.contains(doc), "{doc}\n{text}");
    }
}
