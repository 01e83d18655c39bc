//! Which types a mirror takes when none is named.

use std::path::PathBuf;

use alignas::c::{ErrorKind, Mirror};

use super::{assert_fails, mirror, test_name};
use crate::dialect::{CLANG_C, GCC_C};
use crate::scratch;

/// A library with an umbrella header, beside another library.
fn library() -> PathBuf {
    let file =
        |name: &str, text: &str| scratch::file(&format!("{}/{name}", test_name()), &format!("#pragma once\n{text}\n"));
    file("lib/all.h", "#include <stdio.h>\n#include <lib/core.h>\n#include \"extra/more.h\"");
    file(
        "lib/core.h",
        "#include <sys/stat.h>\n#include <other/other.h>\n#include \"base.h\"\nstruct core_ { int a; };",
    );
    file("lib/base.h", "typedef int base;");
    file("lib/extra/more.h", "#include \"../base.h\"\nenum more { MORE };");
    file("other/other.h", "struct other { int a; };");
    file("app/both.h", "#include <lib/core.h>\n#include <other/other.h>");
    file("app/mixed.h", "#include \"wrapper.h\"\n#include <other/other.h>");
    file("app/outer.h", "#define WHICH \"wrapper.h\"\n#include WHICH");
    let wrapper = file("app/wrapper.h", "#include <stdint.h>\n#include <unistd.h>\n#include <lib/all.h>");
    wrapper.ancestors().nth(2).unwrap().into()
}

fn names(mirror: Mirror) -> String {
    let mut names = mirror.read().unwrap().names().to_vec();
    names.sort();
    names.join(" ")
}

#[test]
fn a_header_without_types_stands_for_its_library() {
    let folder = library();
    for dialect in [GCC_C, CLANG_C, GCC_C.with("no_markers", &["-P"])] {
        let of = |header: &str| dialect.mirror(header).include_dir(&folder);
        for header in ["lib/all.h", "app/wrapper.h", "app/outer.h"] {
            assert_eq!(names(of(header)), "MORE base core_ more", "{header}");
        }
        assert_eq!(names(of("app/both.h")), "base core_ other");
        assert_eq!(names(of("app/mixed.h")), "MORE base core_ more other");
        assert_eq!(names(of("lib/core.h")), "core_");
        assert_eq!(names(of("lib/core.h").include("other/other.h")), "core_ other");
    }
}

#[test]
fn all_in_adds_a_file_or_a_folder() {
    let folder = library();
    let wrapper = || Mirror::new().include_dir(&folder).include("app/wrapper.h");
    assert_eq!(names(wrapper().all_in(folder.join("lib/base.h"))), "base");
    assert_eq!(names(wrapper().all_in(folder.join("lib/extra"))), "MORE more");
    assert_eq!(names(wrapper().all_in("lib/extra").all_in("other.h").add("base")), "MORE base more other");
    assert_eq!(names(Mirror::new().include_dir(&folder).include("lib/core.h").all_in("other")), "core_ other");
    assert_fails(wrapper().all_in("lib/absent").render(), ErrorKind::HeaderNotFound, "`lib/absent`");
}

#[test]
fn an_empty_mirror_is_an_error_but_one_in_format_2_passes() {
    let mirror = mirror("#include <stdio.h>\n#define ONE 1\nint f(void);");
    assert_fails(mirror.render(), ErrorKind::NothingToCheck, "name types such as");
    assert_eq!(names(mirror.clone().constants("ONE")), "ONE");
    assert_eq!(
        names(mirror.clone().all_in("struct_FILE.h").add("fpos_t"))
            .split(' ')
            .filter(|it| ["_IO_FILE", "fpos_t"].contains(it))
            .count(),
        2
    );
    mirror.verify(alignas_toolchain::workspace().join("tests/mirror/samples/format2/empty.rs")).unwrap();
}

#[test]
fn the_names_leave_out_an_opaque_type_that_is_used_by_value() {
    let text = "struct passed { int a; }; struct held { int a; }; struct pointed { int a; }; struct unknown;
        typedef struct passed alias; void f(const alias); struct outside { struct held held; };
        void g(struct pointed *pointed);
        struct s { alias *a; struct held *b; struct pointed *c; struct unknown *d; };";
    assert_eq!(names(mirror(text).add("struct s")), "pointed s unknown");
}
