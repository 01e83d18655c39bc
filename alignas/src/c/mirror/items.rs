//! The Rust items for one reading of the headers.

use std::collections::HashMap;
use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use super::bit_fields::Locals;
use super::placement::{Ask, Need};
use super::record::Summary;
use super::schema::{Entry, Schema, inexpressible};
use super::traits::Holds;
use crate::c::Error;
use crate::c::declarations::{BaseClass, Target, Type, TypeId};
use crate::c::identifiers::{Namespace, USED_VALUES};

pub(super) struct Module {
    pub(super) target: Target,
    pub(super) items: Vec<Item>,
    pub(super) assertions: Vec<String>,
    /// False if the headers were written for another target than they were compiled for.
    pub(super) is_plausible: bool,
}

pub(super) struct Item {
    /// The same in every reading.
    pub(super) key: String,
    /// For a record, all that comes before its fields.
    pub(super) head: Piece,
    /// `None` unless it is a struct or a union with braces.
    pub(super) fields: Option<Vec<Piece>>,
    /// Whether a record has `#[alignas]` even without a request.
    pub(super) is_annotated: bool,
}

/// Whole lines, without the request that goes above them.
pub(super) struct Piece {
    pub(super) name: String,
    pub(super) ask: Ask,
    pub(super) text: String,
}

impl Item {
    pub(super) fn plain(key: String, text: String) -> Self {
        Self { key, head: Piece { name: String::new(), ask: Ask::default(), text }, fields: None, is_annotated: false }
    }
}

pub(super) struct Writer<'a> {
    pub(super) schema: &'a Schema<'a>,
    pub(super) derives: &'a [String],
    pub(super) type_names: Namespace,
    pub(super) locals: Locals,
    /// The records that are done. Each is written after those that it holds.
    pub(super) records: HashMap<TypeId, Summary>,
    pub(super) has_bit_fields: bool,
}

impl Module {
    pub(super) fn new(schema: &Schema<'_>, derives: &[String]) -> Result<Self, Error> {
        let c = schema.c;
        let (constants, values) = name_constants(schema);
        let mut writer = Writer {
            schema,
            derives,
            type_names: schema.type_names.clone(),
            locals: Locals::new(&values),
            records: HashMap::new(),
            has_bit_fields: false,
        };
        for &entry in &schema.entries {
            if let Entry::Record(id) = entry {
                writer.write_with_its_parts(id)?;
            }
        }
        let (mut items, mut assertions) = (Vec::new(), Vec::new());
        for &entry in &schema.entries {
            match entry {
                Entry::Record(id) => match writer.records.get_mut(&id) {
                    Some(summary) => {
                        items.append(&mut summary.items);
                        assertions.push(core::mem::take(&mut summary.assertion));
                    }
                    None => items.push(writer.opaque(id)),
                },
                Entry::Enum(id) => items.extend(writer.enumeration(id, &constants[&id])?),
                Entry::Alias(id) => items.extend(writer.alias(id)?),
                Entry::Vector(id) => items.push(writer.vector(id)),
                Entry::StandIn(id) => items.push(writer.stand_in(id)?),
            }
        }
        items.extend(writer.has_bit_fields.then(|| Item::plain("fn read_bits".into(), writer.locals.helpers())));
        let is_misread = |id: TypeId| c.name(id).is_some_and(|name| name.own == "uint64_t") && c.size(id) != Some(8);
        Ok(Self { target: c.target, items, assertions, is_plausible: !(0..c.types.len()).any(is_misread) })
    }
}

/// The names of each enum's constants, and all the values that the module has.
fn name_constants(schema: &Schema<'_>) -> (HashMap<TypeId, Vec<String>>, Namespace) {
    let (mut values, mut constants) = (Namespace::new(USED_VALUES), HashMap::new());
    // A tuple struct's name is also a value.
    for &entry in schema.entries.iter().filter(|entry| matches!(entry, Entry::StandIn(_))) {
        values.claim(schema.name(entry));
    }
    for &entry in &schema.entries {
        let Entry::Enum(id) = entry else { continue };
        let Type::Enum(enumeration) = &schema.c.types[id] else { continue };
        let is_prefixed = enumeration.is_scoped
            || enumeration.values.iter().any(|(name, _)| !values.is_free(name) && schema.c.is_cpp);
        let prefix = match schema.c.name(id) {
            _ if !is_prefixed => String::new(),
            Some(_) => format!("{}_", crate::c::identifiers::unraw(schema.name(entry))),
            None => enumeration.name.scope.clone(),
        };
        constants
            .insert(id, enumeration.values.iter().map(|(name, _)| values.claim(&format!("{prefix}{name}"))).collect());
    }
    (constants, values)
}

/// The attribute that keeps a C name which Rust cannot.
pub(super) fn c_name(rust: &str, c: &str) -> Option<String> {
    let is_a_name = !c.is_empty() && c.chars().all(crate::c::names::is_in_a_name);
    (is_a_name && crate::c::identifiers::unraw(rust) != c).then(|| format!("name = {c:?}"))
}

impl Writer<'_> {
    fn opaque(&self, id: TypeId) -> Item {
        let name = self.schema.name(Entry::Record(id));
        let option = self
            .schema
            .c
            .name(id)
            .and_then(|own| c_name(name, &own.own))
            .map(|it| format!(", {it}"))
            .unwrap_or_default();
        let text = format!(
            "#[derive(CLayout)]\n#[c_layout(opaque{option})]\n#[repr(C)]\npub struct {name} {{
    _bytes: [u8; 0],
    _foreign: core::marker::PhantomData<(*mut u8, core::marker::PhantomPinned)>,\n}}\n"
        );
        Item::plain(format!("type {name}"), text)
    }

    /// An integer and constants, since C may store any value.
    fn enumeration(&self, id: TypeId, names: &[String]) -> Result<Vec<Item>, Error> {
        let (c, name) = (self.schema.c, self.schema.name(Entry::Enum(id)));
        let (Type::Enum(enumeration), Some(integer)) = (&c.types[id], c.enum_in_rust(id)) else {
            return Err(inexpressible(&c.in_c(id, ""), "it has no integer of that size"));
        };
        let alias =
            (name != integer).then(|| Item::plain(format!("type {name}"), format!("pub type {name} = {integer};\n")));
        let unused = 128 - 8 * enumeration.size;
        let constant = |(constant, (_, value)): (&String, &(String, i128))| {
            let value = if c.is_signed(id) {
                (value << unused >> unused).to_string()
            } else {
                ((value << unused) as u128 >> unused).to_string()
            };
            Item::plain(format!("const {constant}"), format!("pub const {constant}: {name} = {value};\n"))
        };
        Ok(alias.into_iter().chain(names.iter().zip(&enumeration.values).map(constant)).collect())
    }

    fn alias(&self, id: TypeId) -> Result<Option<Item>, Error> {
        let (c, name, target) = (self.schema.c, self.schema.name(Entry::Alias(id)), self.schema.spell_bare(id));
        if name == target {
            return Ok(None);
        }
        let (natural, size) = (self.natural(id), c.size(id).unwrap_or(0));
        let text = match c.typedef_request(id) {
            _ if target.is_empty() && self.schema.is_asked_for(id) => {
                return Err(inexpressible(name, "it has no such type"));
            }
            _ if target.is_empty() => return Ok(None),
            None => format!("pub type {name} = {target};\n"),
            Some(request) if request == natural && matches!(c.bare(id), Type::Vector { .. }) => {
                format!("pub type {name} = {target};\n")
            }
            Some(1) => format!("pub type {name} = Packed<{target}>;\n"),
            Some(request) if size % request == 0 => {
                // An 8-byte number is more aligned on most targets than on 32-bit x86.
                let natural = if c.record(id).is_none() {
                    natural.max(c.size(c.element(id)).unwrap_or(0).min(8))
                } else {
                    natural
                };
                let inner = if request < natural { format!("Packed<{target}>") } else { target };
                format!("pub type {name} = Aligned<{inner}, {request}>;\n")
            }
            Some(request) => {
                let reason = format!("its size, {size}, is no multiple of its alignment, {request}");
                if self.schema.is_asked_for(id) {
                    return Err(inexpressible(name, &format!("{reason}; a struct that holds it can be mirrored")));
                }
                format!("// Rust has no `{name}`: {reason}. Fields repeat the request.\n")
            }
        };
        Ok(Some(Item::plain(format!("type {name}"), text)))
    }

    /// One name for the vector of each target that has it.
    fn vector(&self, id: TypeId) -> Item {
        let name = self.schema.name(Entry::Vector(id));
        let alias =
            |(module, ty): (&str, String)| format!("#[cfg(target_arch = \"{module}\")]\npub type {name} = {ty};\n");
        Item::plain(format!("type {name}"), self.schema.c.vector_on_each_target(id).into_iter().map(alias).collect())
    }

    /// A type with the layout of one that Rust lacks.
    fn stand_in(&self, id: TypeId) -> Result<Item, Error> {
        let (c, name) = (self.schema.c, self.schema.name(Entry::StandIn(id)));
        let (size, align) = self.measure_stand_in(id)?;
        let contents = match (c.bare(id), size) {
            (Type::Base { class: BaseClass::Complex, .. }, 8 | 16) => format!("[f{}; 2]", 4 * size),
            // Floats travel in the registers of small vectors.
            (Type::Vector { .. }, 8) => format!("Aligned<f64, {align}>"),
            _ => format!("Aligned<[u8; {size}], {align}>"),
        };
        let option = self.c_type(id).map(|text| format!("#[c_layout(c_type = {text:?})] ")).unwrap_or_default();
        let text = format!(
            "/// Has the layout of a C type that Rust lacks, but may be passed by value differently.\n{}#[repr(transparent)]\n\
             pub struct {name}({option}pub {contents});\n",
            self.holds(id).derives(false, self.derives),
        );
        Ok(Item::plain(format!("type {name}"), text))
    }

    pub(super) fn measure_stand_in(&self, id: TypeId) -> Result<(u64, u64), Error> {
        let measured = self.schema.alignments.of_other.get(&id).copied().filter(|(size, align)| size % align == 0);
        measured.ok_or_else(|| inexpressible(&self.schema.c.in_c(id, ""), "its size is no multiple of its alignment"))
    }

    /// The type's name in C, if `c_type` takes it.
    pub(super) fn c_type(&self, id: TypeId) -> Option<String> {
        let text = match self.schema.c.types[id] {
            Type::Atomic(value)
                if !self.schema.c.is_cpp
                    && matches!(self.schema.c.bare(value), Type::Base { .. } | Type::Record(_) | Type::Enum(_)) =>
            {
                format!("_Atomic {}", self.schema.c.in_c(value, ""))
            }
            _ => self.schema.c.in_c(id, ""),
        };
        text.split(' ').all(crate::c::names::is_identifier).then_some(text)
    }

    /// The alignment of the Rust type, which no typedef changes.
    pub(super) fn natural(&self, id: TypeId) -> u64 {
        let (c, element) = (self.schema.c, self.schema.c.element(id));
        match (c.bare(element), self.schema.stand_in(element)) {
            (_, Some(stand_in)) => self.measure_stand_in(stand_in).map_or(1, |(_, align)| align),
            (Type::Record(_), _) => self.records.get(&c.bare_id(element)).map_or(1, |record| record.align),
            (Type::Atomic(_) | Type::Vector { .. }, _) => c.size(element).unwrap_or(1),
            _ => self.schema.scalar_align(element),
        }
    }

    pub(super) fn holds(&self, id: TypeId) -> Holds {
        let c = self.schema.c;
        match c.bare(id) {
            &Type::Array { element, len } => self.holds(element) | Holds::LONG_ARRAY.if_so(len > Some(32)),
            _ if self.schema.stand_in(id).is_some() => Holds::FLOAT | Holds::LONG_ARRAY.if_so(c.size(id) > Some(32)),
            Type::Base { class: BaseClass::Float, .. } => Holds::FLOAT,
            Type::Pointer { .. } => Holds::POINTER,
            Type::Atomic(_) => Holds::ATOMIC,
            Type::Vector { .. } => Holds::VECTOR,
            Type::Record(_) => self.records.get(&c.bare_id(id)).map(|record| record.holds).unwrap_or_default(),
            _ => Holds::default(),
        }
    }
}

impl Piece {
    pub(super) fn has_request(&self) -> bool {
        self.ask.need != Need::None
    }
}
