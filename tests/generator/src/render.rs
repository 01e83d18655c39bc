//! Writes the types, and the code that measures and passes them, in both languages.

use crate::random::MAX_EXPONENT;
use crate::{Aggregate, Kind, Request, Type};

/// Larger types go through memory under every calling convention.
const MAX_SIZE_BY_VALUE: usize = 64;

fn concat<T>(items: impl IntoIterator<Item = T>, render: impl FnMut(T) -> String) -> String {
    items.into_iter().map(render).collect()
}

impl Type {
    pub(crate) fn in_rust(&self) -> String {
        self.lengths.iter().rfold(self.rust.clone(), |element, length| format!("[{element}; {length}]"))
    }

    pub(crate) fn in_c(&self, name: &str) -> String {
        format!("{} {name}{}", self.c, concat(&self.lengths, |length| format!("[{length}]")))
    }
}

impl Aggregate {
    /// The fields' names in Rust.
    pub fn members(&self) -> impl Iterator<Item = String> {
        let prefix = if self.kind == Kind::Tuple { "" } else { "f" };
        (0..self.fields.len()).map(move |index| format!("{prefix}{index}"))
    }

    fn is_passed_by_value(&self) -> bool {
        self.bounds.max_size <= MAX_SIZE_BY_VALUE
    }

    fn in_rust(&self, is_described: bool) -> String {
        let fields = concat(self.fields.iter().zip(self.members()), |(field, member)| {
            let name = if self.kind == Kind::Tuple { String::new() } else { format!("{member}: ") };
            let c_name = if is_described && name.is_empty() {
                format!("#[c_layout(name = \"f{member}\")] ")
            } else {
                String::new()
            };
            format!("    {}{c_name}pub {name}{},\n", attributes(&field.requests, " "), field.ty.in_rust())
        });
        let head = if self.requests.is_empty() { "#[alignas]\n".into() } else { attributes(&self.requests, "\n") };
        let name = &self.name;
        let item = match self.kind {
            Kind::Struct => format!("struct {name} {{\n{fields}}}"),
            Kind::Union => format!("union {name} {{\n{fields}}}"),
            Kind::Tuple => format!("struct {name}(\n{fields});"),
        };
        let described = if is_described { ", alignas::CLayout" } else { "" };
        format!("{head}#[derive(Clone, Copy{described})]\npub {item}\n")
    }

    /// Standard C has no request on a type. Plain ones become the attribute, and the others go on
    /// the first member: the forms that are also passed by value as the Rust type is.
    fn in_c(&self) -> String {
        let (plain, marked): (Vec<&Request>, Vec<&Request>) =
            self.requests.iter().partition(|request| request.is_plain);
        let attribute = plain.iter().map(|request| request.c.clone()).reduce(|a, b| format!("MAX({a}, {b})"));
        let attribute = concat(attribute, |strictest| format!("__attribute__((aligned(MAX(1, {strictest})))) "));
        let fields = concat(self.fields.iter().enumerate(), |(index, field)| {
            let mut requests: Vec<String> = field.requests.iter().map(|request| request.c.clone()).collect();
            if index == 0 && !marked.is_empty() {
                requests.extend(marked.iter().map(|request| request.c.clone()));
                requests.push(field.ty.in_c(""));
            }
            let requests = concat(requests, |request| format!("_Alignas({request}) "));
            format!("    {requests}{};\n", field.ty.in_c(&format!("f{index}")))
        });
        let keyword = if self.kind == Kind::Union { "union" } else { "struct" };
        format!("typedef {keyword} {attribute}{name} {{\n{fields}}} {name};\n", name = self.name)
    }

    /// A C function that compares two values member by member, since padding need not survive a call.
    fn comparison_in_c(&self) -> String {
        let fields = concat(self.fields.iter().enumerate(), |(index, field)| {
            let ty = &field.ty.c;
            if field.ty.is_aggregate {
                format!("    SAME_EACH({ty}, f{index});\n")
            } else {
                format!("    SAME_BYTES(f{index});\n")
            }
        });
        format!(
            "static int same_{name}(const {name} *a, const {name} *b) {{\n{fields}    return 1;\n}}\n",
            name = self.name
        )
    }
}

/// Even numbers of requests as one comma list, odd numbers as a stack.
fn attributes(requests: &[Request], separator: &str) -> String {
    let requests: Vec<&str> = requests.iter().map(|request| request.rust.as_str()).collect();
    let per_attribute = if requests.len() % 2 == 0 { requests.len().max(1) } else { 1 };
    concat(requests.chunks(per_attribute), |list| format!("#[alignas({})]{separator}", list.join(", ")))
}

/// The Rust definitions, which need only `core` and `alignas`. Described ones derive `CLayout`.
pub fn rust_types(types: &[Aggregate], is_described: bool) -> String {
    let each = |render: fn(usize) -> String| concat((0..=MAX_EXPONENT).map(|exponent| 1 << exponent), render);
    format!(
        "use alignas::alignas;\nuse core::ffi::{{c_char, c_long, c_longlong, c_short}};\n\
         {}pub struct Sizes;\nimpl Sizes {{\n{}}}\n#[allow(non_upper_case_globals)]\npub mod names {{\n{}{}}}\n{}",
        each(|n| format!("pub const ALIGN_{n}: u32 = {n};\n")),
        each(|n| format!("pub const ALIGN_{n}: i64 = {n};\n")),
        each(|n| format!("pub const kAlign{n}: usize = {n};\n")),
        each(|n| format!("#[repr(align({n}))] pub struct BLOCK{n}(pub u8);\n")),
        concat(types, |ty| ty.in_rust(is_described)),
    )
}

/// The C definitions, which need only freestanding headers.
pub fn c_types(types: &[Aggregate]) -> String {
    let prelude = "#include <stddef.h>\n#include <stdint.h>\n#define MAX(a, b) ((a) > (b) ? (a) : (b))\n";
    prelude.to_owned() + &concat(types, Aggregate::in_c)
}

/// `random_layouts`: each type's size, alignment and offsets, one type after another.
pub fn c_layout_table(types: &[Aggregate]) -> String {
    let rows = concat(types, |Aggregate { name, fields, .. }| {
        let offsets = concat(0..fields.len(), |index| format!(" offsetof({name}, f{index}),"));
        format!("    sizeof({name}), _Alignof({name}),{offsets}\n")
    });
    format!("const uint32_t random_layouts[] = {{\n{rows}}};\n")
}

/// `random_calls`: the functions of `by_value.h` for each small type. The types must come before it.
pub fn c_calls(types: &[Aggregate]) -> String {
    let small = || types.iter().filter(|ty| ty.is_passed_by_value());
    format!(
        "#include \"by_value.h\"\n{}CALL_TABLE(random_calls) = {{\n{}}};\n",
        concat(small(), |ty| format!("{}BY_VALUE({})\n", ty.comparison_in_c(), ty.name)),
        concat(small(), |ty| format!("    CALLS({}),\n", ty.name)),
    )
}

/// A slice with a `case!` for each type.
pub fn rust_cases(types: &[Aggregate]) -> String {
    let cases = concat(types, |ty| {
        let (name, members) = (&ty.name, ty.members().collect::<Vec<String>>().join(", "));
        let by_value = if ty.is_passed_by_value() { format!("Some(pass::<{name}>)") } else { "None".into() };
        format!("case!({name} {{ {members} }}, {:?}, {by_value}),\n", format!("{}\n{}", ty.in_rust(false), ty.in_c()))
    });
    format!("&[\n{cases}]")
}
