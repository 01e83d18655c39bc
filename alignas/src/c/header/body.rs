//! The text of one definition.

use std::ffi::c_int;
use std::format;
use std::string::String;
use std::vec::Vec;

use super::Format;
use super::comment::comment;
use super::definitions::{Definitions, Need, duplicate, unsupported};
use super::flexible::has_flexible_member;
use super::foreign::alignof_operator;
use super::packing::{self, Pragma};
use crate::c::abi::arm;
use crate::c::{Error, names};
use crate::layout::describe::{Body, Definition, Kind, Part, Record, Variant};
use crate::{FieldLayout, TypeLayout};

const MAX_ALIGN_IN_C: usize = 1 << 28;
const INDENT: &str = "    ";

impl Definitions<'_> {
    pub(super) fn definition(
        &mut self,
        ty: &'static TypeLayout,
        definition: &Definition,
        name: &str,
    ) -> Result<String, Error> {
        let in_type = |error: Error| error.within(format_args!("`{}`", ty.name()));
        if ty.align > MAX_ALIGN_IN_C {
            return Err(in_type(unsupported("C compilers take no alignment above 2^28; request less")));
        }
        let text = match &definition.body {
            Body::Record(record) => self.record(ty, definition, record, name)?,
            Body::Enum { tag, variants } => {
                // A tag's constants are named after the enum that it is part of.
                let prefix = names::of_definition(&Definition { part: None, ..*definition });
                self.enumeration(ty, *tag, variants, name, &prefix).map_err(in_type)?
            }
            Body::Transparent(_) => self.typedef(ty, name).map_err(in_type)?,
            Body::Opaque => format!("typedef struct {name} {name};\n"),
        };
        Ok(comment(definition.docs, "", self.format) + &text)
    }

    pub(super) fn assertions(&self, ty: &TypeLayout, name: &str, members: &[&FieldLayout]) -> String {
        let offsets = members.iter().map(|field| format!("offsetof({name}, {}) == {}", field.c_name(), field.offset()));
        let facts =
            [format!("sizeof({name}) == {}", ty.size), format!("{}({name}) == {}", alignof_operator(ty), ty.align)];
        facts.into_iter().chain(offsets).map(|fact| format!("{}_ASSERT({fact});\n", self.guard)).collect()
    }

    fn record(
        &mut self,
        ty: &'static TypeLayout,
        definition: &Definition,
        record: &Record,
        name: &str,
    ) -> Result<String, Error> {
        let wrapped = packing::wrapped_field(ty);
        let members: Vec<&FieldLayout> =
            record.fields.iter().chain(&wrapped).filter(|field| field.is_member()).collect();
        let in_type = |cause: &str| Err(unsupported(cause).within(format_args!("`{}`", ty.name())));
        if members.is_empty() {
            return in_type("C has no empty structs; add a field, or mark it `#[c_layout(opaque)]`");
        } else if record.fields.iter().any(|field| !field.is_member() && field.request().is_some()) {
            return in_type("C has no zero-sized members to align; move the request to the next field");
        }

        let pragma = Pragma::new(record, &members, has_flexible_member(ty));
        // Each request takes the form that is passed by value as Rust passes it: see `Request`.
        let (mut body, mut declarations) = (String::new(), String::new());
        for (index, field) in members.iter().enumerate() {
            let in_field = |error: Error| error.within(format_args!("field `{}` of `{}`", field.name(), ty.name()));
            let is_flexible = index + 1 == members.len() && has_flexible_member(ty);
            let declaration = self.member(field, &members[..index], is_flexible).map_err(in_field)?;
            let for_type = if index == 0 { definition.request.on_member } else { 0 };
            let request = field.request().unwrap_or(0).max(for_type);
            let on_arm = if index == 0 { self.request_on_arm(ty, definition) } else { String::new() };
            let aligned = self.aligned_member(field, &(declaration.clone() + &on_arm), request, &pragma);
            body += &hidden_bytes(ty, &members, index, field.offset());
            body += &format!("{}{INDENT}{aligned}\n", comment(field.0.docs, INDENT, self.format));
            declarations += &format!("{declaration};");
        }
        if !has_flexible_member(ty) {
            body += &hidden_bytes(ty, &members, members.len(), ty.size);
        }
        self.reject_hidden_typedefs(ty, &members, &declarations)?;

        // C++ rejects a request on the head that is weaker than a member's.
        let needs_head = definition.request.on_head == ty.align;
        self.needs.aligned_type |= needs_head;
        let head = if needs_head { format!("{}_ALIGNED({}) ", self.guard, ty.align) } else { String::new() };
        let flexible = if has_flexible_member(ty) { format!("{}_FLEXIBLE ", self.guard) } else { String::new() };
        let (extension, keyword) = (self.extension(&declarations), record.form.keyword());
        let mut text = format!("{extension}{flexible}typedef {keyword} {head}{name} {{\n{body}}} {name};\n");
        if let Some(packing) = pragma.packing {
            self.needs.packing = true;
            text = format!("{0}_PACK_BEGIN({packing})\n{text}{0}_PACK_END\n", self.guard);
        }
        Ok(text + &self.assertions(ty, name, &members))
    }

    /// What follows the first member, if rustc passes the type as C would with its request on that member.
    fn request_on_arm(&mut self, ty: &TypeLayout, definition: &Definition) -> String {
        // Only requests count, so that the text is the same whichever target writes it.
        let on_members =
            ty.fields().iter().filter_map(FieldLayout::request).fold(definition.request.on_member, usize::max);
        let is_only_on_head = definition.request.on_head as u64 >= arm::EVEN && (on_members as u64) < arm::EVEN;
        if !(is_only_on_head && arm::COUNTS_REPR_ALIGN && self.format == Format::Current) {
            return String::new();
        } else if arm::is_floats(ty) {
            self.needs.arm_floats = true;
            return format!(" {}_ALIGNED_ON_SOFT_ARM", self.guard);
        }
        self.needs.arm = true;
        format!(" {}_ALIGNED_ON_ARM", self.guard)
    }

    fn member(&mut self, field: &FieldLayout, earlier: &[&FieldLayout], is_flexible: bool) -> Result<String, Error> {
        let name = field.c_name();
        let is_taken = earlier.iter().find(|other| other.c_name() == name);
        let is_valid = names::validate(name).and_then(|()| match is_taken {
            Some(first) => Err(duplicate(name, "this", &format!("field `{}`", first.name()))),
            None => Ok(()),
        });
        is_valid.map_err(|error| with_option_for(field, error))?;
        self.members.insert(name);
        match field.ty().unpacked().kind {
            Kind::Array(element, 0) if is_flexible => {
                self.needs.flexible_array = true;
                self.declare_unpacked_array(element, &format!("{name}[]"))
            }
            _ => self.declare_unpacked(field.ty(), name),
        }
    }

    /// In C++ a member hides a typedef of its name, throughout the struct.
    fn reject_hidden_typedefs(
        &self,
        ty: &TypeLayout,
        members: &[&FieldLayout],
        declarations: &str,
    ) -> Result<(), Error> {
        let words = || names::words(declarations);
        let hides = |name: &&str| self.typedefs.contains(*name) && words().filter(|word| word == name).count() > 1;
        match members.iter().map(|field| field.c_name()).find(hides) {
            Some(name) => Err(duplicate(name, &format!("a field of `{}`", ty.name()), "a type that it uses")),
            None => Ok(()),
        }
    }

    fn typedef(&mut self, ty: &'static TypeLayout, name: &str) -> Result<String, Error> {
        let inner = ty.newtype_contents().ok_or_else(|| unsupported("C has no zero-sized types; remove it"))?;
        let declaration = self.declare(inner, name, Need::Name)?;
        self.typedefs.insert(name.into());
        // A struct may not be complete yet, and has assertions of its own.
        let target = inner.through_newtypes();
        let is_struct = target.record().is_some() || matches!(target.kind, Kind::Packed(_));
        let assertions = if is_struct { String::new() } else { self.assertions(ty, name, &[]) };
        Ok(format!("{}typedef {declaration};\n{assertions}", self.extension(&declaration)))
    }

    fn enumeration(
        &mut self,
        ty: &TypeLayout,
        tag: Option<&'static TypeLayout>,
        variants: &[Variant],
        name: &str,
        prefix: &str,
    ) -> Result<String, Error> {
        if ty.size == 0 {
            return Err(unsupported("C has no zero-sized enums; use `repr(C)` or an integer `repr`"));
        } else if ty.request().is_some_and(|request| request > tag.map_or(align_of::<c_int>(), TypeLayout::align)) {
            return Err(unsupported("C cannot align an enum; move the request to the field that holds it"));
        }
        let fits_an_enum = variants.iter().all(|variant| c_int::try_from(variant.value).is_ok());
        let owner = if name == prefix { format!("{}", ty.name()) } else { prefix.into() };
        let mut constants = String::new();
        for variant in variants {
            let constant = variant.c_name.map_or_else(|| names::of_variant(prefix, variant.name), String::from);
            let owner = format!("`{owner}::{}`", variant.name);
            constants += &if fits_an_enum {
                self.claim(&constant, owner)?;
                format!("{}{INDENT}{constant} = {},\n", comment(variant.docs, INDENT, self.format), variant.value)
            } else {
                if let Some(objection) = names::objection_to_macro(&constant) {
                    return Err(names::invalid(&constant, objection));
                }
                if !self.macros.insert(constant.clone()) {
                    return Err(duplicate(&constant, "a macro of the header", &owner));
                }
                format!(
                    "{}#define {constant} (({name}){})\n",
                    comment(variant.docs, "", self.format),
                    literal(variant.value)?
                )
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

/// The members that C needs for an enum with fields are not renamed with `name`.
fn with_option_for(field: &FieldLayout, error: Error) -> Error {
    let option = match field.ty().definition().and_then(|definition| definition.part) {
        Some(Part::Tag | Part::Payload) => "(tag =",
        Some(Part::Variant(_)) => "(member =",
        None => return error,
    };
    Error::new(error.kind(), format!("{error}").replace("(name =", option))
}

/// The member for the bytes that `padding = zeroed` puts before the one at `index`, which starts at `end`.
fn hidden_bytes(ty: &TypeLayout, members: &[&FieldLayout], index: usize, end: usize) -> String {
    let start = members[..index].last().map_or(0, |before| before.offset() + before.ty().size);
    if !ty.has_zeroed_padding() || start == end {
        return String::new();
    }
    let mut name = format!("_pad{start}");
    while members.iter().any(|field| field.c_name() == name) {
        name.push('_');
    }
    format!("{INDENT}uint8_t {name}[{}];\n", end - start)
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
