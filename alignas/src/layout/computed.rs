//! The layouts that stable Rust cannot measure, by the rules that it guarantees for them: `offset_of!` reaches
//! neither a slice nor a variant's fields.

use core::any::type_name;

use super::describe::{Body, Definition, Field, Form, Kind, Record, field};
use super::{CLayout, FieldLayout, TypeLayout};

const fn max(a: usize, b: usize) -> usize {
    if a > b { a } else { b }
}

/// Where the last field ends, and the strictest alignment, with the types' own capped by `packing`.
const fn extent(mut fields: &[FieldLayout], packing: Option<usize>) -> (usize, usize) {
    let (mut end, mut align) = (0, 1);
    while let [field, rest @ ..] = fields {
        end = max(end, field.offset() + field.ty().size);
        align = max(align, field.align_under(packing));
        fields = rest;
    }
    (end, align)
}

/// What a struct that is described with a slice at its end must really end in.
#[diagnostic::on_unimplemented(
    message = "`CLayout` took `{Self}` for a string slice, by its name",
    label = "import it under another name"
)]
pub trait IsSlice {}

#[diagnostic::do_not_recommend]
impl<T> IsSlice for [T] {}
#[diagnostic::do_not_recommend]
impl IsSlice for str {}

/// Describes `[T]` as an empty array.
pub const fn slice<Slice: ?Sized + IsSlice>(element: &'static TypeLayout) -> TypeLayout {
    TypeLayout { type_name: type_name::<Slice>, size: 0, align: element.align, kind: Kind::Array(element, 0) }
}

/// Places the last field. `packing` is that of the `repr`, which `#[alignas]` may have raised.
pub const fn place_tail<const N: usize>(mut fields: [FieldLayout; N], packing: Option<usize>) -> [FieldLayout; N] {
    let (end, _) = extent(&fields, packing);
    fields[N - 1].0.offset = end.next_multiple_of(fields[N - 1].align_under(packing));
    fields
}

/// Describes a struct that ends in a slice as C's `sizeof` does: with no elements.
pub const fn unsized_layout<T: ?Sized>(definition: Definition, packing: Option<usize>) -> TypeLayout {
    let (end, align) = match definition.body {
        Body::Record(Record { fields, .. }) | Body::Transparent(fields) => extent(fields, packing),
        Body::Enum { .. } | Body::Opaque => (0, 1),
    };
    let align = max(align, max(definition.request.on_head, definition.request.on_member));
    TypeLayout { type_name: type_name::<T>, size: end.next_multiple_of(align), align, kind: Kind::Defined(definition) }
}

/// Places the fields as a `repr(C)` struct does.
pub const fn place<const N: usize>(mut fields: [FieldLayout; N]) -> [FieldLayout; N] {
    let (mut end, mut index) = (0_usize, 0);
    while index < N {
        let field = &mut fields[index].0;
        field.offset = end.next_multiple_of(field.ty.align);
        end = field.offset + field.ty.size;
        index += 1;
    }
    fields
}

/// A member that C needs to spell an enum with fields: its tag, its union, or a variant.
pub const fn member(name: &'static str, c_name: &'static str, ty: &'static TypeLayout) -> FieldLayout {
    field(name, 0, ty).__with_c_name(c_name)
}

/// The type of a variant's member, or of their union.
pub const fn part(definition: Definition) -> TypeLayout {
    let Body::Record(record) = definition.body else { panic!("a part is a record") };
    let (end, align) = extent(record.fields, None);
    let kind = Kind::Defined(definition);
    TypeLayout { type_name: definition.rust_name, size: end.next_multiple_of(align), align, kind }
}

/// The type of the tag, which is measured on `Twin`, the enum without its fields, and named like `Shown`.
pub const fn tag<Twin, Shown: ?Sized>(definition: Definition) -> TypeLayout {
    TypeLayout { type_name: type_name::<Shown>, ..super::describe::layout::<Twin>(Kind::Defined(definition)) }
}

/// What a table calls the tag of a `repr(C)` enum.
pub enum CEnum {}

/// The tag, and then the variants' fields at their offsets in `T`, under these names in Rust and paths in C.
pub const fn flatten<T: CLayout, const N: usize>(names: [(&'static str, &'static str); N]) -> [FieldLayout; N] {
    let Some(record) = T::LAYOUT.record() else { panic!("an enum with fields is a record") };
    // In a union, each variant starts with the tag again.
    let (mut variants, start, skipped) = match (record.form, record.fields) {
        (Form::Union, [_, variants @ ..]) => (variants, 0, 1),
        (_, fields) => (fields[1].ty().fields(), fields[1].offset(), 0),
    };
    let (mut flat, mut count) = ([record.fields[0]; N], 1);
    while let [variant, rest @ ..] = variants {
        let mut index = skipped;
        while index < variant.ty().fields().len() {
            let field = variant.ty().fields()[index].0;
            let (name, c_name) = names[count];
            flat[count] = FieldLayout(Field { name, c_name, offset: start + field.offset, ..field });
            (count, index) = (count + 1, index + 1);
        }
        variants = rest;
    }
    flat
}
