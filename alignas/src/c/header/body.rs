//! The text of one definition.

use std::ffi::c_int;
use std::format;
use std::string::String;
use std::vec::Vec;

use super::comment::comment;
use super::definitions::{Definitions, Need, duplicate, unsupported};
use crate::c::{Error, names};
use crate::layout::describe::{Body, Definition, Form, Kind, Record, Variant};
use crate::{FieldLayout, TypeLayout};

const MAX_ALIGN_IN_C: usize = 1 << 28;
const INDENT: &str = "    ";

impl Definitions<'_> {
    pub(super) fn definition(&mut self, ty: &TypeLayout, definition: &Definition, name: &str) -> Result<String, Error> {
        let in_type = |error: Error| error.within(format_args!("`{}`", ty.name()));
        if ty.align > MAX_ALIGN_IN_C {
            return Err(in_type(unsupported("C compilers take no alignment above 2^28; request less")));
        }
        let text = match &definition.body {
            Body::Record(record) => self.record(ty, definition, record, name)?,
            Body::Enum { tag, variants } => self.enumeration(ty, *tag, variants, name).map_err(in_type)?,
            Body::Transparent(_) => self.typedef(ty, name).map_err(in_type)?,
            Body::Opaque => format!("typedef struct {name} {name};\n"),
        };
        Ok(comment(definition.docs, "") + &text)
    }

    fn assertions(&self, ty: &TypeLayout, name: &str, members: &[&FieldLayout]) -> String {
        let offsets = members.iter().map(|field| format!("offsetof({name}, {}) == {}", field.c_name(), field.offset()));
        let facts = [format!("sizeof({name}) == {}", ty.size), format!("alignof({name}) == {}", ty.align)];
        facts.into_iter().chain(offsets).map(|fact| format!("{}_ASSERT({fact});\n", self.guard)).collect()
    }

    fn record(
        &mut self,
        ty: &TypeLayout,
        definition: &Definition,
        record: &Record,
        name: &str,
    ) -> Result<String, Error> {
        let members: Vec<&FieldLayout> = record.fields.iter().filter(|field| field.is_member()).collect();
        let in_type = |cause: &str| Err(unsupported(cause).within(format_args!("`{}`", ty.name())));
        if record.packing.is_some() {
            return in_type("standard C cannot pack a struct; declare it by hand, and compare it with `c::Check`");
        } else if members.is_empty() {
            return in_type("C has no empty structs; add a field, or mark it `#[c_layout(opaque)]`");
        } else if record.fields.iter().any(|field| !field.is_member() && field.request().is_some()) {
            return in_type("C has no zero-sized members to align; move the request to the next field");
        }

        // Each request takes the form that is passed by value as Rust passes it: see `Request`.
        let (mut body, mut declarations) = (String::new(), String::new());
        for (index, field) in members.iter().enumerate() {
            let in_field = |error: Error| error.within(format_args!("field `{}` of `{}`", field.name(), ty.name()));
            let is_flexible = index + 1 == members.len() && has_flexible_member(ty);
            let declaration = self.member(field, &members[..index], is_flexible).map_err(in_field)?;
            let for_type = if index == 0 { definition.request.on_member } else { 0 };
            let request = field.request().unwrap_or(0).max(for_type);
            let alignas = if request >= field.ty().align { format!("alignas({request}) ") } else { String::new() };
            body += &format!("{}{INDENT}{alignas}{declaration};\n", comment(field.0.docs, INDENT));
            declarations += &format!("{declaration};");
        }
        self.reject_hidden_typedefs(ty, &members, &declarations)?;

        // C++ rejects a request on the head that is weaker than a member's.
        let needs_head = definition.request.on_head == ty.align;
        self.needs.aligned_type |= needs_head;
        let head = if needs_head { format!("{}_ALIGNED({}) ", self.guard, ty.align) } else { String::new() };
        let extension = if has_flexible_member(ty) { format!("{}_FLEXIBLE ", self.guard) } else { String::new() };
        let keyword = record.form.keyword();
        Ok(format!(
            "{extension}typedef {keyword} {head}{name} {{\n{body}}} {name};\n{}",
            self.assertions(ty, name, &members)
        ))
    }

    fn member(&mut self, field: &FieldLayout, earlier: &[&FieldLayout], is_flexible: bool) -> Result<String, Error> {
        let name = field.c_name();
        names::validate(name)?;
        if let Some(first) = earlier.iter().find(|other| other.c_name() == name) {
            return Err(duplicate(name, "this", &format!("field `{}`", first.name())));
        }
        self.members.insert(name);
        match field.ty().kind {
            Kind::Array(element, 0) if is_flexible => {
                self.needs.flexible_array = true;
                self.declare_array(element, "", &format!("{name}[]"))
            }
            _ => reject_flexible(field.ty()).and_then(|()| self.declare(field.ty(), name, Need::Size)),
        }
    }

    /// In C++ a member hides a typedef of its name, throughout the struct.
    fn reject_hidden_typedefs(
        &self,
        ty: &TypeLayout,
        members: &[&FieldLayout],
        declarations: &str,
    ) -> Result<(), Error> {
        let words = || declarations.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        let hides = |name: &&str| self.typedefs.contains(*name) && words().filter(|word| word == name).count() > 1;
        match members.iter().map(|field| field.c_name()).find(hides) {
            Some(name) => Err(duplicate(name, &format!("a field of `{}`", ty.name()), "a type that it uses")),
            None => Ok(()),
        }
    }

    fn typedef(&mut self, ty: &TypeLayout, name: &str) -> Result<String, Error> {
        let inner = ty.newtype_contents().ok_or_else(|| unsupported("C has no zero-sized types; remove it"))?;
        let declaration = self.declare(inner, name, Need::Name)?;
        self.typedefs.insert(name.into());
        // A struct may not be complete yet, and has assertions of its own.
        let assertions =
            if inner.through_newtypes().record().is_some() { String::new() } else { self.assertions(ty, name, &[]) };
        Ok(format!("typedef {declaration};\n{assertions}"))
    }

    fn enumeration(
        &mut self,
        ty: &TypeLayout,
        tag: Option<&TypeLayout>,
        variants: &[Variant],
        name: &str,
    ) -> Result<String, Error> {
        if ty.size == 0 {
            return Err(unsupported("C has no zero-sized enums; use `repr(C)` or an integer `repr`"));
        } else if ty.request().is_some_and(|request| request > tag.map_or(align_of::<c_int>(), TypeLayout::align)) {
            return Err(unsupported("C cannot align an enum; move the request to the field that holds it"));
        }
        let fits_an_enum = variants.iter().all(|variant| c_int::try_from(variant.value).is_ok());
        let mut constants = String::new();
        for variant in variants {
            let constant = variant.c_name.map_or_else(|| names::of_variant(name, variant.name), String::from);
            let owner = format!("`{}::{}`", ty.name(), variant.name);
            constants += &if fits_an_enum {
                self.claim(&constant, owner)?;
                format!("{}{INDENT}{constant} = {},\n", comment(variant.docs, INDENT), variant.value)
            } else {
                names::validate(&constant)?;
                if !self.macros.insert(constant.clone()) {
                    return Err(duplicate(&constant, "a macro of the header", &owner));
                }
                format!("{}#define {constant} (({name}){})\n", comment(variant.docs, ""), literal(variant.value)?)
            };
        }
        self.typedefs.insert(name.into());

        // Before C23 an enum cannot choose its integer type, and its values must fit an `int`.
        let text = match (tag.map(|tag| self.declare(tag, name, Need::Size)).transpose()?, fits_an_enum) {
            (None, true) => format!("typedef enum {name} {{\n{constants}}} {name};\n"),
            (None, false) => return Err(unsupported("a C enum's values must fit an `int`; use an integer `repr`")),
            (Some(integer), true) => format!("typedef {integer};\nenum {{\n{constants}}};\n"),
            (Some(integer), false) => format!("typedef {integer};\n{constants}"),
        };
        Ok(text + &self.assertions(ty, name, &[]))
    }
}

fn literal(value: i128) -> Result<String, Error> {
    match (u64::try_from(value), i64::try_from(value)) {
        (Ok(unsigned), _) => Ok(format!("{unsigned}ULL")),
        // The digits alone would overflow.
        (_, Ok(i64::MIN)) => Ok(format!("({}LL - 1)", i64::MIN + 1)),
        (_, Ok(negative)) => Ok(format!("{negative}LL")),
        _ => Err(unsupported("C has no literals beyond 64 bits; use smaller values")),
    }
}

/// Whether it is a struct that ends in `[T; 0]` after some other member.
fn has_flexible_member(ty: &TypeLayout) -> bool {
    let record = ty.through_newtypes().record().filter(|record| record.form == Form::Struct);
    let mut members = record.iter().flat_map(|record| record.fields).filter(|field| field.is_member());
    members.next().is_some() && members.next_back().is_some_and(|last| matches!(last.ty().kind, Kind::Array(_, 0)))
}

pub(super) fn reject_flexible(ty: &TypeLayout) -> Result<(), Error> {
    if has_flexible_member(ty) {
        return Err(unsupported("C cannot embed a struct that ends in a flexible array; point to it"));
    }
    Ok(())
}
