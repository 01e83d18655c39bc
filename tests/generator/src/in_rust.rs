//! Writes the types in Rust, and the table of cases that measures and passes them.

use crate::random::MAX_EXPONENT;
use crate::{Aggregate, Field, Kind, Request, Type, concat};

const ALIASES: &str = r#"
pub type Callback = Option<unsafe extern "C" fn(core::ffi::c_int, *const c_char) -> f32>;
#[cfg(target_arch = "x86")] pub type Vector = core::arch::x86::__m128;
#[cfg(target_arch = "x86_64")] pub type Vector = core::arch::x86_64::__m128;
#[cfg(target_arch = "aarch64")] pub type Vector = core::arch::aarch64::float32x4_t;
#[cfg(target_arch = "wasm32")] pub type Vector = core::arch::wasm32::v128;
#[cfg(not(any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64", target_arch = "wasm32")))]
pub type Vector = alignas::Aligned<[f32; 4], 16>;
"#;

impl Type {
    pub(crate) fn in_rust(&self) -> String {
        self.lengths.iter().rfold(self.rust.clone(), |element, length| format!("[{element}; {length}]"))
    }
}

impl Field {
    fn type_in_rust(&self) -> String {
        if self.is_wrapped { format!("alignas::Packed<{}>", self.ty.in_rust()) } else { self.ty.in_rust() }
    }
}

impl Aggregate {
    /// The names in Rust of the fields that `offset_of!` takes.
    pub fn members(&self) -> impl Iterator<Item = String> {
        let prefix = if self.kind == Kind::Tuple { "" } else { "f" };
        let count = if matches!(self.kind, Kind::Tagged { .. }) { 0 } else { self.fields.len() };
        (0..count).map(move |index| format!("{prefix}{index}"))
    }

    fn in_rust(&self, is_described: bool) -> String {
        let fields = concat(self.fields.iter().zip(self.members()), |(field, member)| {
            let name = if self.kind == Kind::Tuple { String::new() } else { format!("{member}: ") };
            let c_name = if is_described && name.is_empty() {
                format!("#[c_layout(name = \"f{member}\")] ")
            } else {
                String::new()
            };
            format!("    {}{c_name}pub {name}{},\n", attributes(&field.requests, " "), field.type_in_rust())
        });
        let head = if self.requests.is_empty() { "#[alignas]\n".into() } else { attributes(&self.requests, "\n") };
        let name = &self.name;
        let (repr, item) = match self.kind {
            Kind::Struct => (None, format!("struct {name} {{\n{fields}}}")),
            Kind::Union => (None, format!("union {name} {{\n{fields}}}")),
            Kind::Tuple => (None, format!("struct {name}(\n{fields});")),
            Kind::Tagged { has_payload } => {
                let variants = concat(self.variants().enumerate(), |(number, fields)| {
                    let fields = concat(fields, |(index, field)| format!("f{index}: {}, ", field.type_in_rust()));
                    format!("    V{number} {{ {fields}}},\n")
                });
                (
                    Some(if has_payload { "C, u8" } else { "u8" }.into()),
                    format!("enum {name} {{\n{variants}    Empty,\n}}"),
                )
            }
        };
        let repr = repr.or(self.packing.map(|packing| format!("C, packed({packing})")));
        let repr = concat(repr, |repr: String| format!("#[repr({repr})]\n"));
        let described = if is_described { ", alignas::CLayout" } else { "" };
        format!("{head}#[derive(Clone, Copy{described})]\n{repr}pub {item}\n")
    }
}

/// Even numbers of requests as one comma list, odd numbers as a stack.
fn attributes(requests: &[Request], separator: &str) -> String {
    if let [Request { rust, is_for_msvc: true, .. }] = requests {
        return format!("#[cfg_attr(target_env = \"msvc\", alignas({rust}))]{separator}");
    }
    let requests: Vec<&str> = requests.iter().map(|request| request.rust.as_str()).collect();
    let per_attribute = if requests.len() % 2 == 0 { requests.len().max(1) } else { 1 };
    concat(requests.chunks(per_attribute), |list| format!("#[alignas({})]{separator}", list.join(", ")))
}

/// The Rust definitions, which need only `core` and `alignas`. Described ones derive `CLayout`.
pub fn rust_types(types: &[Aggregate], is_described: bool) -> String {
    let each = |render: fn(usize) -> String| concat((0..=MAX_EXPONENT).map(|exponent| 1 << exponent), render);
    format!(
        "use alignas::alignas;{ALIASES}use core::ffi::{{c_char, c_long, c_longlong, c_short}};\n\
         {}pub struct Sizes;\nimpl Sizes {{\n{}}}\n#[allow(non_upper_case_globals)]\npub mod names {{\n{}{}}}\n{}",
        each(|n| format!("pub const ALIGN_{n}: u32 = {n};\n")),
        each(|n| format!("pub const ALIGN_{n}: i64 = {n};\n")),
        each(|n| format!("pub const kAlign{n}: usize = {n};\n")),
        each(|n| format!("#[repr(align({n}))] pub struct BLOCK{n}(pub u8);\n")),
        concat(types, |ty| ty.in_rust(is_described)),
    )
}

/// A slice with a `case!` for each type, or for each in a mirror of their C.
pub fn rust_cases(types: &[Aggregate], is_mirrored: bool) -> String {
    let cases = concat(types, |ty| {
        let in_c = |member: String| if is_mirrored && ty.kind == Kind::Tuple { format!("f{member}") } else { member };
        let (name, members) = (&ty.name, ty.members().map(in_c).collect::<Vec<String>>().join(", "));
        // An enum cannot hold every tag that the test passes. Other types are left bare, since on AArch64 the wrapper
        // changes how a `repr(align(16))` is passed.
        let passed =
            if ty.bounds.has_tag && !is_mirrored { format!("std::mem::MaybeUninit<{name}>") } else { name.clone() };
        let by_value = if ty.is_passed_by_value() { format!("Some(pass::<{passed}>)") } else { "None".into() };
        let source = format!("{}\n{}", ty.in_rust(false), ty.in_c());
        let (has_vector, has_integer) = (ty.bounds.has_vector, ty.bounds.has_integer || ty.bounds.has_tag);
        format!("case!({name} {{ {members} }}, {source:?}, {by_value}, {has_vector}, {has_integer}),\n")
    });
    format!("&[\n{cases}]")
}

/// A slice with an `add::<T>` for each type that is passed by value.
pub fn rust_samples(types: &[Aggregate]) -> String {
    let passed = types.iter().filter(|ty| ty.is_passed_by_value());
    format!("&[\n{}]", concat(passed, |ty| format!("add::<{}>,\n", ty.name)))
}
