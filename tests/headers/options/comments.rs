//! A header's comments as docs.

use std::fs;

use alignas_toolchain::run;

use super::{mirror, project, samples};
use crate::dialect::{CLANG_C, GCC_C, GCC_CPP};

const COMMENTED: &str = r#"/* The licence. */

/**
 * A ring.
 *
 * More.
 */
typedef struct
{
    int first; /* Of first,
                  on two lines. */
    int second; // Of second,
                // continued.
    /* Of third. */
    unsigned third : 2;
    int fourth;
    ///< Of fourth.
    int bare; int fifth; /* Of fifth. */
    /// Of sixth.
    void (*sixth)(int a, /* A parameter. */
                  int b);
    /* Of seventh. */
    union {
        int inner;
    } seventh;
#define FIELDS int made; int too;
    /* Of a macro. */
    FIELDS
    volatile int shared;
    volatile unsigned flag : 1;
} ring;

struct line { int x; }; /* Of line. */

/* Of mode. */
enum mode {
    /* Of A. */
    A = (1 + 2),
    B, C, /* Of C. */
    D /* Of D. */
};

/* Of handle. */
typedef struct handle handle;

/* Of ONE. */
#define ONE 1
#define TWO \
    2 /* Of TWO. */
#define THREE 3
"#;

/// The docs above the first line that has this text, joined by `|`.
fn docs_of(mirror: &str, text: &str) -> String {
    let lines: Vec<&str> = mirror.lines().map(str::trim).filter(|line| !line.starts_with('#')).collect();
    let at = lines.iter().position(|line| line.starts_with("pub ") && line.contains(text)).expect(text);
    let docs = lines[..at].iter().rev().map_while(|line| line.strip_prefix("///"));
    docs.map(str::trim).collect::<Vec<&str>>().into_iter().rev().collect::<Vec<&str>>().join("|")
}

#[test]
fn each_comment_goes_to_its_own_declaration() {
    for dialect in [GCC_C, CLANG_C, GCC_CPP] {
        let mirror = dialect.mirror(dialect.header("commented", COMMENTED)).constants("ONE").constants("T*");
        let text = mirror.render().unwrap();
        for (item, docs) in [
            ("struct ring ", "A ring.||More."),
            ("first:", "Of first,|on two lines."),
            ("second:", "Of second,|continued."),
            ("fn third", "Of third."),
            ("fourth:", "Of fourth."),
            ("bare:", ""),
            ("fifth:", "Of fifth."),
            ("sixth:", "Of sixth."),
            ("seventh:", "Of seventh."),
            ("inner:", ""),
            ("made:", ""),
            ("struct line", "Of line."),
            (" x:", ""),
            ("type mode", "Of mode."),
            (" A:", "Of A."),
            (" B:", ""),
            (" C:", "Of C."),
            (" D:", "Of D."),
            ("struct handle", "Of handle."),
            ("ONE:", "Of ONE."),
            ("TWO:", "Of TWO."),
            ("THREE:", ""),
        ] {
            assert_eq!(docs_of(&text, item), docs, "{item} with {}", dialect.name);
        }
        let bare = mirror.comments(false).render().unwrap();
        assert!(!bare.contains("Of ") && docs_of(&bare, "shared:").contains("`read_volatile`"), "{bare}");
        assert!(["fn flag", "fn set_flag"].iter().all(|method| docs_of(&bare, method).contains("is not volatile")));
    }
}

const HOSTILE: [&str; 22] = [
    "```",
    "panic!()",
    "```",
    "~~~",
    "",
    "      panic!()",
    "",
    "-      panic!()",
    "1.      panic!()",
    ">      panic!()",
    "[link] [a](b) ![c](d) [^1] a[i]",
    "[e]: f",
    "<b> </i> <http://a.b> &amp;",
    "see https://example.com/a_b",
    "# title",
    "text",
    "===",
    "a | b",
    ":- | -:",
    "*a* _b_ **c** ~d~ `e` a--b \\*",
    "\u{202e} \r \" \\",
    "!",
];

#[test]
fn comments_stay_text() {
    let comment = format!("/*{}\n */", HOSTILE.join("\n * "));
    let mirror = mirror(&format!(
        "{}{comment}\nstruct hostile {{\n{comment}\nint a; }};\n#include <sqlite3.h>\n#include <uv.h>\n#include <zlib.h>",
        samples()
    ));
    let mirror = ["sqlite3.h", "uv.h", "zlib.h"]
        .into_iter()
        .fold(mirror, alignas::c::Mirror::all_in)
        .constants("SQLITE_*")
        .derive("Default");
    let project = project(&mirror, "");
    run(project.cargo(&["doc", "--no-deps"]).env("RUSTDOCFLAGS", "-Dwarnings"));
    assert!(run(&mut project.cargo(&["test", "--doc"])).contains("running 0 tests"));

    let page =
        fs::read_to_string(project.target_dir.join("doc").join(super::test_name()).join("c/struct.hostile.html"))
            .unwrap();
    let docs = page.split_once("<div class=\"docblock\">").unwrap().1.split_once("</div>").unwrap().0;
    let words = docs.replace("<p>", "").replace("</p>", "");
    assert!(!words.contains('<'), "{docs}");
    assert!(words.contains("*a* _b_ **c** ~d~ `e` a--b \\*") && words.contains("&amp;amp;"), "{docs}");
}
