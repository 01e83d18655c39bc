//! What the derive builds a description with. It writes a call only for what differs from the usual, since rustc checks
//! every expression of every description.

#![allow(missing_docs)]

use core::any::type_name;

use super::describe::{Argument, Body, Definition, Field, Form, Kind, Part, Record, Request, layout, layout_like};
use super::{CLayout, FieldLayout, TypeLayout};

pub const fn defined<T>(definition: Definition) -> TypeLayout {
    layout::<T>(Kind::Defined(definition))
}

pub const fn definition<T: ?Sized>(c_name: &'static str, line: u32, body: Body) -> Definition {
    Definition {
        rust_name: type_name::<T>,
        c_name,
        arguments: &[],
        part: None,
        line,
        docs: &[],
        request: Request::NONE,
        body,
    }
}

impl Definition {
    pub const fn with_arguments(self, arguments: &'static [Argument]) -> Self {
        Self { arguments, ..self }
    }

    pub const fn with_part(self, part: Part) -> Self {
        Self { part: Some(part), ..self }
    }

    pub const fn __with_docs(self, docs: &'static [&'static str]) -> Self {
        Self { docs, ..self }
    }

    pub const fn __with_request(self, request: Request) -> Self {
        Self { request, ..self }
    }
}

pub const fn record(form: Form, fields: &'static [FieldLayout]) -> Record {
    Record { form, packing: None, fields, flattened: None, is_zeroed: false }
}

impl Record {
    pub const fn with_packing(self, packing: usize) -> Self {
        Self { packing: Some(packing), ..self }
    }

    pub const fn with_flattened(self, flattened: fn() -> &'static [FieldLayout]) -> Self {
        Self { flattened: Some(flattened), ..self }
    }

    pub const fn zeroed(self) -> Self {
        Self { is_zeroed: true, ..self }
    }
}

pub const fn field(name: &'static str, offset: usize, ty: &'static TypeLayout) -> FieldLayout {
    FieldLayout(Field {
        name,
        c_name: name,
        docs: &[],
        offset,
        request: Request::NONE,
        packing: None,
        is_checked: true,
        ty,
    })
}

/// A field of the type `T`, which C sees as `Like`.
pub const fn field_like<T, Like: CLayout>(name: &'static str, offset: usize) -> FieldLayout {
    // rustc limits how deeply constants nest, so these are first evaluated outside of the next. `()` has rustc lay out
    // the description's own types here, and not at the bottom of a chain of nested structs.
    let _first = (<()>::LAYOUT, Like::LAYOUT);
    field(name, offset, const { &layout_like::<T, Like>() })
}

// Users can name this type, hence the underscores. `Definition` shares two of the names.
#[doc(hidden)]
impl FieldLayout {
    pub const fn __with_c_name(self, c_name: &'static str) -> Self {
        Self(Field { c_name, ..self.0 })
    }

    pub const fn __with_docs(self, docs: &'static [&'static str]) -> Self {
        Self(Field { docs, ..self.0 })
    }

    pub const fn __with_request(self, request: Request) -> Self {
        Self(Field { request, ..self.0 })
    }

    pub const fn __with_packing(self, packing: usize) -> Self {
        Self(Field { packing: Some(packing), ..self.0 })
    }

    pub const fn __unchecked(self) -> Self {
        Self(Field { is_checked: false, ..self.0 })
    }
}
