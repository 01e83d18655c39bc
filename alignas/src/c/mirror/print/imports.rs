//! The imports that the items need.

use std::collections::BTreeSet;
use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use crate::c::abi::rust_type::RustType;
use crate::c::mirror::merge::{Entry, Merged};
use crate::c::mirror::model::Item;

#[derive(Default)]
struct Imports {
    of_ffi: BTreeSet<String>,
    of_alignas: BTreeSet<String>,
}

/// Each line has an empty one before it.
pub(super) fn of(merged: &Merged<'_>) -> String {
    let mut imports = Imports::default();
    for entry in &merged.entries {
        let (types, has_layout): (Vec<&RustType>, bool) = match &entry.value {
            Entry::Record(record) => {
                if record.has_attribute() {
                    imports.of_alignas.insert("alignas".into());
                }
                (record.fields.iter().map(|field| &field.value.field.ty).collect(), true)
            }
            Entry::Other(item) => (item.types(), matches!(item, Item::Opaque { .. } | Item::StandIn(_))),
        };
        if has_layout {
            imports.of_alignas.insert("CLayout".into());
        }
        for ty in types {
            ty.for_each_part(&mut |part| imports.add(part));
        }
    }
    if !merged.assertions.is_empty() {
        imports.of_alignas.insert("assert_layout".into());
    }
    line("core::ffi", imports.of_ffi) + &line("alignas", imports.of_alignas)
}

impl Imports {
    fn add(&mut self, ty: &RustType) {
        match ty {
            RustType::Void => self.of_ffi.insert("c_void".into()),
            RustType::Scalar(scalar) if scalar.is_of_c() => self.of_ffi.insert(scalar.to_string()),
            RustType::Packed(_) => self.of_alignas.insert("Packed".into()),
            RustType::Aligned(..) => self.of_alignas.insert("Aligned".into()),
            _ => false,
        };
    }
}

fn line(path: &str, names: BTreeSet<String>) -> String {
    match Vec::from_iter(names).as_slice() {
        [] => String::new(),
        [only] => format!("\nuse {path}::{only};\n"),
        several => format!("\nuse {path}::{{{}}};\n", several.join(", ")),
    }
}
