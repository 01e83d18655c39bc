use super::*;

fn has_unnamed_bit_field(text: &str) -> bool {
    let findings = Findings::of(std::format!("# 7 \"dir/a.h\"\n{text}\n").as_bytes());
    findings.has_unnamed_bit_field_around("other/a.h".as_ref(), 7)
}

#[test]
fn unnamed_bit_fields_are_told_from_other_colons() {
    for member in [
        "int : 3;",
        "unsigned a : 1, : 0;",
        "const u8 : 2;",
        "enum e : 2;",
        "std::uint8_t : 1;",
        "public: long long : 0;",
        "__extension__ u64 : 4;",
        "__typeof__(int) : 4;",
        "s() : a(1) {} u8 : 1;",
        "enum { A } : 1;",
        "[[gnu::unused]] u32 : 32;",
        "__volatile__ u32 : 32;",
        "u32 __volatile__ : 32;",
        "const char *a = R\"x(a \"(\" )\"\nb)x\"; int : 1;",
    ] {
        assert!(has_unnamed_bit_field(&std::format!("struct s\n{{ float f;\n{member} }};")), "{member}");
    }
    for member in [
        "int a : 3, b : 2;",
        "u8 a : A ? 1 : 2;",
        "enum e a : 2;",
        "private: int a;",
        "s() : a(1), b{2} {}",
        "enum : int { A };",
        "struct t : base { int a; };",
        "char a[A ? 1 : 2];",
        "static const int a = A ? f() : 2;",
        "const char *a = \"int : 3;\";",
        "int f(int i) const { switch (i) { default: return 1; } }",
    ] {
        assert!(!has_unnamed_bit_field(&std::format!("struct s {{ {member} }};")), "{member}");
    }
    assert!(!has_unnamed_bit_field("struct s { int a; };\nstruct t { int : 1; };"));
    assert!(has_unnamed_bit_field("typedef __typeof__(struct { float a; int : 32; }) t;"));
}

#[test]
fn without_line_markers_every_record_may_have_the_bit_field() {
    assert!(Findings::of(b"struct t { int : 1; };").has_unnamed_bit_field_around("a.h".as_ref(), 7));
    assert!(!Findings::of(b"struct t { int a : 1; };").has_unnamed_bit_field_around("a.h".as_ref(), 7));
}

#[test]
fn only_an_attribute_that_can_reach_a_type_counts() {
    let counts = |text: &str| Findings::of(text.as_bytes()).type_attributes.contains("regparm");
    let attribute = "__attribute__((__regparm__(1)))";
    for text in [
        "typedef void (@ *f)(int);",
        "struct s { void (*f)(int) @; };",
        "extern \"C\" { using f = void (*)(int) [[gnu::regparm(1)]]; }",
        "void f(int) @; struct s { __typeof__(f) *p; };",
        "extern void (@ *hook)(int); struct s { __typeof__(hook) p; };",
        "@ void f(int); struct s { void (*p)(int) __attribute__((copy(f))); };",
        "struct s : base<void (@ *)(int)> {};",
        "struct namespace { void (@ *f)(int); };",
    ] {
        assert!(counts(&text.replace('@', attribute)), "{text}");
    }
    for text in ["extern \"C\" { void f(struct s *) @; }", "struct s { int regparm; };", "void @ f() {} typedef int t;"]
    {
        assert!(!counts(&text.replace('@', attribute)), "{text}");
    }
}
