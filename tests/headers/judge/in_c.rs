//! The C or C++ half of the judging program.

use super::subject::{LeafKind, Subject};

pub(super) const PRELUDE: &str = r#"
#ifdef __cplusplus
#define SHARED extern "C"
#else
#define SHARED
#endif
SHARED void fill(void *record);
SHARED void inspect(void *record);
SHARED void inspect_number(long long number);
struct c_side {
    unsigned long size, align;
    long long (*load)(void *record, int leaf);
    void (*store)(void *record, int leaf, long long v);
    void (*install)(void *holder);
    void (*call)(void *holder);
};
"#;

/// The types of the callback's parameters.
fn parameters(subject: &Subject) -> Vec<&str> {
    let (integers, floats) = subject.signature.integers_and_floats_before();
    [vec!["long long"; integers], vec!["double"; floats], vec![&subject.c_type, "long long", "double"]].concat()
}

/// For the header: a struct with the callback that takes and returns the record.
pub(crate) fn callback_holder(subject: &Subject) -> String {
    format!("struct {}_holder {{ {} (*call)({}); }};\n", subject.name, subject.c_type, parameters(subject).join(", "))
}

pub(super) fn functions(subject: &Subject) -> String {
    let Subject { name, c_type, .. } = subject;
    let export = format!(
        "SHARED void {name}_side(struct c_side *side) {{
    struct c_side own = {{sizeof({c_type}), __alignof__({c_type}), {name}_load, {name}_store, {name}_install, {name}_call}};
    *side = own;
}}\n"
    );
    accessors(subject) + &calls(subject) + &export
}

fn accessors(subject: &Subject) -> String {
    let Subject { name, c_type, .. } = subject;
    let (mut loads, mut stores) = (String::new(), String::new());
    for (number, leaf) in subject.leaves().enumerate() {
        let place = format!("(*({c_type} *)record){}", leaf.c_path());
        match &leaf.kind {
            LeafKind::Start => loads += &format!("    case {number}: return (char *)&{place} - (char *)record;\n"),
            LeafKind::Scalar { stored } | LeafKind::BitField { stored, .. } => {
                loads += &format!("    case {number}: return (long long){place};\n");
                stores += &format!("    case {number}: {place} = {stored}; break;\n");
            }
        }
    }
    format!(
        "static long long {name}_load(void *record, int leaf) {{\n    switch (leaf) {{\n{loads}    }}\n    return 0;\n}}
static void {name}_store(void *record, int leaf, long long v) {{\n    switch (leaf) {{\n{stores}    }}\n}}\n"
    )
}

fn calls(subject: &Subject) -> String {
    let Subject { name, c_type, .. } = subject;
    let (mut declared, mut arguments, mut inspections) = (Vec::new(), Vec::new(), String::new());
    let mut number = 100;
    for ty in parameters(subject) {
        if ty == c_type {
            declared.push(format!("{ty} record"));
            arguments.push(format!("{name}_make()"));
        } else {
            number += 1;
            declared.push(format!("{ty} n{number}"));
            arguments.push(number.to_string());
            inspections += &format!("inspect_number(n{number}); ");
        }
    }
    let (declared, arguments) = (declared.join(", "), arguments.join(", "));
    let make = if subject.fills_itself {
        format!("return {name}(fill);")
    } else {
        format!("{c_type} record; fill(&record); return record;")
    };
    format!(
        "static {c_type} {name}_make(void) {{ {make} }}
static {c_type} {name}_callee({declared}) {{
    {inspections}inspect(&record);
    return {name}_make();
}}
static void {name}_install(void *holder) {{ ((struct {name}_holder *)holder)->call = {name}_callee; }}
static void {name}_call(void *holder) {{
    {c_type} result = ((struct {name}_holder *)holder)->call({arguments});
    inspect(&result);
}}\n"
    )
}
