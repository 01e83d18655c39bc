//! What a type's kind and its home say of other targets.

use std::collections::HashMap;
use std::format;
use std::path::Path;
use std::vec::Vec;

use super::files::Files;
use super::macros::starts_with_any;
use super::statements::Statements;
use super::{Finding, Node};
use crate::c::abi::rust_type::{Scalar, Width};
use crate::c::abi::{counterpart, passing};
use crate::c::declarations::{BaseClass, Declarations, Origin, Record, Type, TypeId};
use crate::c::mirror::model::{Doubt, Limit};

pub(super) struct Types<'a> {
    c: &'a Declarations,
    statements: &'a Statements<'a>,
    origins: HashMap<TypeId, &'a Origin>,
    /// For each of [`Declarations::files`].
    is_shared: Vec<bool>,
}

impl<'a> Types<'a> {
    pub(super) fn new(c: &'a Declarations, files: &Files, statements: &'a Statements<'a>) -> Self {
        let origins = c.origins.iter().map(|origin| (origin.ty, origin)).collect();
        Self { c, statements, origins, is_shared: c.files.iter().map(|file| files.is_shared(file)).collect() }
    }

    pub(super) fn examine(&self, id: TypeId) -> Finding {
        let c = self.c;
        let mut finding = Finding { doubt: doubt_of_kind(c, id), depends_on: parts(c, id) };
        let origin = self.origins.get(&id).filter(|_| !matches!(c.types[id], Type::Atomic(_)));
        let Some((origin, file)) = origin.and_then(|origin| Some((origin, c.files.get(origin.file)?))) else {
            return finding;
        };
        if !self.is_shared[origin.file] {
            return Finding { doubt: doubt_of_the_targets_own(c, id, file), depends_on: Vec::new() };
        }
        let statements = self.statements.at(file.file_name().unwrap_or_default().as_encoded_bytes(), origin.line);
        finding.depends_on.extend(statements.iter().map(|&index| Node::Statement(index)));
        if statements.is_empty() {
            finding.doubt = finding.doubt.or(Doubt::new(Limit::Read, "a definition whose text cannot be seen"));
        }
        finding
    }
}

/// The types that show in its mirror. A record that is only pointed to does not.
fn parts(c: &Declarations, id: TypeId) -> Vec<Node> {
    let parts: Vec<TypeId> = match &c.types[id] {
        &Type::Pointer { to, .. } if c.record(to).is_some() && !c.is_built_in(c.bare_id(to)) => Vec::new(),
        &(Type::Pointer { to: inner, .. }
        | Type::Const(inner)
        | Type::Qualified(_, inner)
        | Type::Atomic(inner)
        | Type::Typedef { of: inner, .. }
        | Type::Array { element: inner, .. }
        | Type::Vector { lane: inner, .. }) => [inner].into(),
        Type::Record(record) => record.members.iter().map(|member| member.ty).collect(),
        Type::Enum(enumeration) => [enumeration.underlying].into(),
        Type::Function(function) => function.parameters.iter().copied().chain([function.result]).collect(),
        _ => Vec::new(),
    };
    parts.into_iter().map(Node::Type).collect()
}

fn doubt_of_kind(c: &Declarations, id: TypeId) -> Doubt {
    let spelled = |limit: Limit| Doubt { limit, cause: format!("`{}`", c.in_c(id, "")) };
    match &c.types[id] {
        Type::Base { name, .. } if name == "wchar_t" => spelled(Limit::Read),
        Type::Base { name, .. } if name.contains("long double") => spelled(Limit::Read),
        Type::Base { class: BaseClass::Float, size: 8, .. } => spelled(Limit::Doubles),
        Type::Base { class: BaseClass::Complex, size: ..=16, .. }
        | Type::Base { class: BaseClass::Signed | BaseClass::Unsigned, size: 16, .. } => spelled(Limit::Linux64),
        Type::Base { .. } if !counterpart::is_native(c, id) => spelled(Limit::Read),
        Type::Vector { .. } => {
            Doubt::new(if c.size(id) <= Some(16) { Limit::Linux64 } else { Limit::Read }, "a vector")
        }
        // Its request is a number, which stands for the size of the value.
        Type::Atomic(_) if c.is_cpp => Doubt::new(Limit::Linux64, "`std::atomic`"),
        &Type::Atomic(value) => match counterpart::scalar(c, value) {
            _ if matches!(c.bare(value), Type::Pointer { .. }) => Doubt::default(),
            Some(Scalar::Integer { width: Width::Long, .. }) => Doubt::new(Limit::Unix, "an atomic `long`"),
            _ if counterpart::atomic_number(c, value).is_some() => Doubt::default(),
            _ => Doubt::new(Limit::Linux64, "an atomic that is no integer"),
        },
        // The mirror goes by its name, and the compiler by what it stands for.
        Type::Typedef { .. } if counterpart::is_known_typedef(c, id) && c.size(id) == Some(8) => {
            let is_long_long = matches!(c.bare(id), Type::Base { name, .. } if name.contains("long long"));
            spelled(if is_long_long { Limit::None } else { Limit::Linux64 })
        }
        Type::Enum(enumeration) => {
            let are_ints = enumeration.values.iter().all(|(_, value)| i32::try_from(*value).is_ok());
            Doubt::new(if enumeration.size == 4 && are_ints { Limit::Hosted } else { Limit::Unix }, "an enum")
        }
        Type::Record(_) if c.is_built_in(id) => Doubt::new(Limit::Read, "`va_list`"),
        Type::Record(record) => doubt_of_record(c, record),
        Type::Function(function)
            if function.parameters.iter().chain([&function.result]).any(|&it| c.record(it).is_some()) =>
        {
            let is_odd = |&id: &TypeId| c.record(id).is_some() && passing::may_differ_on_aarch64(c, id);
            let limit = if function.parameters.iter().chain([&function.result]).any(is_odd) {
                Limit::Read
            } else {
                Limit::Linux64
            };
            Doubt::new(limit, "a record that is passed by value")
        }
        _ => Doubt::default(),
    }
}

fn doubt_of_record(c: &Declarations, record: &Record) -> Doubt {
    let bit_fields = record.members.iter().filter(|member| member.width.is_some());
    match bit_fields.map(|member| c.size(member.ty)).max() {
        _ if record.may_have_unnamed_bit_fields => Doubt::new(Limit::Read, "an unnamed bit-field"),
        Some(size) => Doubt::new(if size <= Some(4) { Limit::Linux } else { Limit::Linux64 }, "a bit-field"),
        None if record.is_more_than_in_c || (record.members.is_empty() && record.size.is_some()) => {
            Doubt::new(Limit::Unix, "a class, or an empty record")
        }
        None => Doubt::default(),
    }
}

/// For a type of the C library, the compiler or one architecture of the kernel.
fn doubt_of_the_targets_own(c: &Declarations, id: TypeId, file: &Path) -> Doubt {
    let (name, file) =
        (c.name(id).map_or("", |name| &name.own), file.file_name().unwrap_or_default().to_string_lossy());
    let limit = match () {
        () if counterpart::is_known_typedef(c, id) || starts_with_any(name, "int_least uint_least") => Limit::None,
        () if name == "byte" && c.is_cpp => Limit::None,
        () if name.contains("wchar") => Limit::Read,
        () if name.contains("_fast") => Limit::Library,
        () if name == "max_align_t" || file == "stdatomic.h" || name.starts_with("atomic_") => Limit::Linux64,
        () => Limit::Read,
    };
    let cause =
        if name.is_empty() { format!("a type of the system's `{file}`") } else { format!("the system's `{name}`") };
    Doubt { limit, cause }
}
