//! Types as C spells them.

use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use super::{BaseClass, Declarations, Enum, Member, Name, Record, Type, TypeId};

impl Declarations {
    pub(in crate::c) fn member_in_c(&self, member: &Member) -> String {
        let width = member.width.map(|width| format!(" : {width}")).unwrap_or_default();
        self.in_c(member.ty, &member.name) + &width
    }

    /// A spelling that is the same for all the compiler's copies of a type.
    pub(in crate::c) fn canonical(&self, id: TypeId) -> String {
        match *self.bare(id) {
            Type::Vector { lane, lanes, .. } => format!("{} x {lanes}", self.canonical(lane)),
            Type::Atomic(value) => format!("atomic {}", self.canonical(value)),
            Type::Base { class: class @ (BaseClass::Signed | BaseClass::Unsigned), size, .. } => {
                format!("{} {size}", class as u8)
            }
            _ => self.in_c(self.nameable_layer(id).unwrap_or(id), ""),
        }
    }

    /// Declares `inner`, which is a name, a declarator or nothing.
    pub(in crate::c) fn in_c(&self, id: TypeId, inner: &str) -> String {
        let grouped = || if inner.starts_with('*') { format!("({inner})") } else { inner.into() };
        let qualified = |qualifier: &str, of: TypeId| match self.types[of] {
            Type::Pointer { .. } => self.in_c(of, format!("{qualifier} {inner}").trim_end()),
            // GCC repeats the elements' qualifiers on an array.
            Type::Array { .. } => self.in_c(of, inner),
            _ => format!("{qualifier} {}", self.in_c(of, inner)),
        };
        let base = match &self.types[id] {
            Type::Pointer { to, .. } => return self.in_c(*to, &format!("*{inner}")),
            Type::Const(of) => return qualified("const", *of),
            Type::Qualified(qualifier, of) => return qualified(qualifier, *of),
            Type::Array { element, len } => {
                return self
                    .in_c(*element, &format!("{}[{}]", grouped(), len.map(|len| len.to_string()).unwrap_or_default()));
            }
            Type::Function(function) if function.is_unwieldy => {
                return self.in_c(function.result, &format!("{}(/* .. */)", grouped()));
            }
            Type::Function(function) => {
                let mut list: Vec<String> = function.parameters.iter().map(|&ty| self.in_c(ty, "")).collect();
                list.extend(function.is_variadic.then(|| "...".into()));
                let list = if list.is_empty() && function.has_prototype { "void".into() } else { list.join(", ") };
                return self.in_c(function.result, &format!("{}({list})", grouped()));
            }
            Type::Void => "void".into(),
            // clang does not say of what.
            Type::Base { name, class: BaseClass::Complex, size } if name == "complex" => {
                format!(
                    "_Complex {}",
                    [(8, "float"), (16, "double")].iter().find(|it| it.0 == *size).map_or("long double", |it| it.1)
                )
            }
            Type::Base { name, .. } => base_name(name),
            Type::Atomic(value) if self.is_cpp => format!("std::atomic<{}>", self.in_c(*value, "")),
            Type::Atomic(value) => format!("_Atomic({})", self.in_c(*value, "")),
            Type::Typedef { name, .. } => name.qualified(),
            Type::Vector { lane, .. } => {
                format!("{} __attribute__((vector_size({})))", self.in_c(*lane, ""), self.size(id).unwrap_or(0))
            }
            Type::Record(Record { name, is_union, .. }) => tagged(if *is_union { "union" } else { "struct" }, name),
            Type::Enum(Enum { name, .. }) => tagged("enum", name),
            Type::Other { what, .. } | Type::Unseen { what, .. } => format!("/* {what} */"),
            Type::TooDeep => "/* .. */".into(),
        };
        format!("{base} {inner}").trim_end().into()
    }
}

fn tagged(keyword: &str, name: &Name) -> String {
    if name.own.is_empty() { format!("{keyword} {{ .. }}") } else { format!("{keyword} {}", name.qualified()) }
}

/// One spelling for both compilers: GCC writes `long unsigned int`.
pub(in crate::c) fn base_name(name: &str) -> String {
    let words: Vec<&str> = name.split(' ').collect();
    let has_length = words.iter().any(|word| ["short", "long"].contains(word));
    let rest = words.iter().filter(|word| **word != "unsigned" && !(has_length && **word == "int"));
    let words = words.iter().filter(|word| **word == "unsigned").chain(rest);
    words.map(|&word| if word == "complex" { "_Complex" } else { word }).collect::<Vec<&str>>().join(" ")
}
