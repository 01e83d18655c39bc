//! From a survey to the items of a module.

mod foreign;
mod record;
mod zeroing;

use std::boxed::Box;
use std::collections::HashMap;
use std::format;
use std::string::String;
use std::vec::Vec;

use self::zeroing::Zeroing;
use super::comments::Comments;
use super::constants;
use super::model::{Assertion, Constant, Docs, External, Item, Module, StandIn, Value};
use super::select::Selection;
use super::survey::{Entry, Survey, inexpressible};
use crate::c::abi::counterpart;
use crate::c::abi::rust_type::{RustType, Scalar};
use crate::c::declarations::{BaseClass, Declarations, Type, TypeId};
use crate::c::names::rust::{Namespace, USED_VALUES, unraw};
use crate::c::{Error, names};

pub(super) fn module(
    selection: &Selection<'_>,
    survey: &Survey<'_>,
    macros: &[constants::Constant],
) -> Result<Module, Error> {
    let (c, mut values) = (survey.c, Namespace::new(USED_VALUES));
    let (constants, asked_for) = (name_constants(survey, &mut values), selection.asked_for());
    let mut builder = Builder {
        c,
        survey,
        comments: Comments::new(c, !selection.wishes.omits_comments),
        zeroing: selection.wishes.zeroes_padding.then(|| Zeroing::new(selection)),
        type_names: survey.type_names(),
        items: Vec::new(),
        assertions: Vec::new(),
    };
    let (mut sources, mut opaque) = (Vec::new(), Vec::new());
    for &entry in survey.entries() {
        let name = survey.name(entry).map(String::from);
        if let (Entry::Record(id) | Entry::Enum(id) | Entry::Alias(id), Some(name)) = (entry, &name) {
            if let Some(external) = survey.externals.get(id) {
                sources.extend(survey.holds_external(id).then(|| (name.clone(), id)));
                builder.external(id, name.clone(), &external.path);
                continue;
            }
        }
        match entry {
            Entry::Record(id) | Entry::Alias(id)
                if c.record(id).is_some()
                    && survey.layout(c.bare_id(id))?.is_none()
                    && survey.externals.held_in(c, id).is_none() =>
            {
                opaque.extend(name.clone().filter(|_| c.size(id).is_some()).map(|name| (name, c.bare_id(id))));
            }
            Entry::Enum(id) => sources.extend(name.as_ref().or(constants[&id].first()).map(|name| (name.clone(), id))),
            Entry::Record(id) | Entry::Alias(id) | Entry::StandIn(id) | Entry::Vector(id) => {
                sources.extend(name.clone().map(|name| (name, id)));
            }
        }
        match (entry, name) {
            (Entry::Enum(id), name) => builder.enumeration(id, name, &constants[&id])?,
            (Entry::Record(id), Some(name)) => builder.record(id, name)?,
            (Entry::Alias(id), Some(name)) => builder.alias(id, name, asked_for.contains(&id))?,
            (Entry::StandIn(id), Some(name)) => builder.stand_in(id, name)?,
            (Entry::Vector(id), Some(name)) => {
                builder.items.push(Item::Vector { name, on_each_target: counterpart::vector_on_each_target(c, id) });
            }
            (_, None) => {}
        }
    }
    let macros = builder.macros(macros, &mut values);
    let Builder { mut items, assertions, .. } = builder;
    if items.iter().any(|item| matches!(item, Item::Accessors { .. })) {
        items.push(Item::BitHelpers);
    }
    let derived_for =
        selection.derived_for.iter().map(|&id| name_of_definition(survey, id).unwrap_or_default().into()).collect();
    Ok(Module { target: c.target, widths: selection.widths(), items, assertions, sources, opaque, macros, derived_for })
}

/// That of the item behind any typedefs.
fn name_of_definition<'a>(survey: &'a Survey<'_>, id: TypeId) -> Option<&'a str> {
    let (c, bare) = (survey.c, survey.c.bare_id(id));
    let stand_in = c.nameable_layer(id).and_then(|layer| survey.stand_in(layer)).map(Entry::StandIn);
    let entries = [Entry::Record(bare), Entry::Enum(bare)].into_iter().chain(stand_in).chain([Entry::Alias(id)]);
    entries.into_iter().find_map(|entry| survey.name(entry))
}

struct Builder<'a> {
    c: &'a Declarations,
    survey: &'a Survey<'a>,
    comments: Comments<'a>,
    /// If padding is to be zeroed.
    zeroing: Option<Zeroing>,
    type_names: Namespace,
    items: Vec<Item>,
    assertions: Vec<Assertion>,
}

impl Builder<'_> {
    /// An integer and constants, since C may store any value.
    fn enumeration(&mut self, id: TypeId, name: Option<String>, constants: &[String]) -> Result<(), Error> {
        let c = self.c;
        let (Type::Enum(enumeration), Some(integer)) = (&c.types[id], counterpart::enumeration(c, id)) else {
            return Err(inexpressible(&c.in_c(id, ""), "it has no integer of that size"));
        };
        let mut ty = RustType::Scalar(integer);
        if let Some(name) = name {
            self.items.push(Item::Alias { name: name.clone(), ty, docs: Docs::new(self.comments.of_type(id)) });
            ty = RustType::Named(name);
        }
        let unused = 128 - 8 * enumeration.size;
        let comments =
            self.comments.of_enumerators(id, &Vec::from_iter(enumeration.values.iter().map(|(name, _)| name.as_str())));
        for ((name, (_, value)), comment) in constants.iter().zip(&enumeration.values).zip(comments) {
            let high = value << unused;
            let value = if c.is_signed(id) { high >> unused } else { (high as u128 >> unused) as i128 };
            self.items.push(Item::Constant(Constant {
                name: name.clone(),
                ty: ty.clone(),
                value: Value::Integer { value, is_hex: false },
                is_a_macro: false,
                docs: Docs::new(comment),
            }));
        }
        Ok(())
    }

    /// Returns each one's name. One that only repeats an enumerator, as `#define READ READ` does, is that constant. One with
    /// another value takes the enumerator's name, as it does in C.
    fn macros(&mut self, macros: &[constants::Constant], values: &mut Namespace) -> Vec<String> {
        let mut enumerators = HashMap::new();
        for (index, item) in self.items.iter().enumerate().filter(|_| !macros.is_empty()) {
            if let Item::Constant(Constant { name, .. }) = item {
                enumerators.insert(String::from(unraw(name)), index);
            }
        }
        let mut names = Vec::new();
        for constants::Constant { name: c_name, file, line, ty, value, .. } in macros {
            let name = match (enumerators.get(c_name).map(|&index| &mut self.items[index]), value) {
                (
                    Some(Item::Constant(Constant { name, value: Value::Integer { value: own, .. }, .. })),
                    Value::Integer { value, .. },
                ) if own == value => {
                    names.push(name.clone());
                    continue;
                }
                (Some(Item::Constant(hidden)), _) => core::mem::replace(&mut hidden.name, values.claim(c_name)),
                _ => values.claim(c_name),
            };
            names.push(name.clone());
            let docs = Docs::new(self.comments.of_macro(file, *line, c_name));
            self.items.push(Item::Constant(Constant {
                name,
                ty: ty.clone(),
                value: value.clone(),
                is_a_macro: true,
                docs,
            }));
        }
        names
    }

    fn external(&mut self, id: TypeId, name: String, path: &str) {
        let (c, survey) = (self.c, self.survey);
        let is_atomic = |part: TypeId| matches!(c.bare(c.element(part)), Type::Atomic(_));
        self.items.push(Item::External(External {
            name,
            path: path.into(),
            layout: survey.layouts.of_external(id),
            is_held: survey.holds_external(id),
            holds_an_atomic: c.with_all_held(&[id]).into_iter().any(is_atomic),
        }));
    }

    fn alias(&mut self, id: TypeId, name: String, is_asked_for: bool) -> Result<(), Error> {
        let c = self.c;
        let Some(bare) = self.survey.aliased_type(id) else {
            return if is_asked_for { Err(inexpressible(&name, "it has no such type")) } else { Ok(()) };
        };
        let (natural, size) = (self.survey.layouts.natural(id), c.size(id).unwrap_or(0));
        let ty = match c.typedef_request(id) {
            None => bare,
            Some(align) if align == natural && matches!(c.bare(id), Type::Vector { .. }) => bare,
            Some(1) => RustType::Packed(Box::new(bare)),
            Some(align) if size % align == 0 => {
                // An 8-byte number is more aligned on most targets than on 32-bit x86.
                let elsewhere = if c.record(id).is_some() { 1 } else { c.size(c.element(id)).unwrap_or(0).min(8) };
                let is_lowered = align < natural.max(elsewhere);
                RustType::Aligned(Box::new(if is_lowered { RustType::Packed(Box::new(bare)) } else { bare }), align)
            }
            Some(align) if is_asked_for => {
                let reason = format!("its size, {size}, is no multiple of its alignment, {align}");
                return Err(inexpressible(&name, &format!("{reason}; a struct that holds it can be mirrored")));
            }
            Some(align) => {
                self.items.push(Item::MissingAlias { name, size, align });
                return Ok(());
            }
        };
        self.items.push(Item::Alias { name, ty, docs: Docs::new(self.comments.of_type(id)) });
        Ok(())
    }

    fn stand_in(&mut self, id: TypeId, name: String) -> Result<(), Error> {
        let (size, align) = self.survey.layouts.of_stand_in(id).map_err(|refusal| self.survey.error(&refusal))?;
        let float = |bits: u64| Box::new(RustType::Scalar(Scalar::Float { bits }));
        let contents = match (self.c.bare(id), size) {
            _ if self.c.is_for_a_peer => RustType::Aligned(Box::new(RustType::bytes(size)), align),
            (Type::Base { class: BaseClass::Complex, .. }, 8 | 16) => RustType::Array(float(4 * size), 2),
            // Floats travel in the registers of small vectors.
            (Type::Vector { .. }, 8) => RustType::Aligned(float(64), align),
            _ => RustType::Aligned(Box::new(RustType::bytes(size)), align),
        };
        self.items.push(Item::StandIn(StandIn {
            name,
            c_type: c_type(self.c, id),
            contents,
            derives: Vec::new(),
            docs: Docs::default(),
        }));
        Ok(())
    }
}

/// The names of each enum's constants.
fn name_constants(survey: &Survey<'_>, values: &mut Namespace) -> HashMap<TypeId, Vec<String>> {
    let (c, mut constants) = (survey.c, HashMap::new());
    // A tuple struct's name is also a value.
    for &entry in survey.entries() {
        if let (Entry::StandIn(_), Some(name)) = (entry, survey.name(entry)) {
            values.claim(name);
        }
    }
    for &entry in survey.entries() {
        let Entry::Enum(id) = entry else { continue };
        let (Type::Enum(enumeration), None) = (&c.types[id], survey.externals.get(id)) else { continue };
        let is_taken = c.is_cpp && enumeration.values.iter().any(|(name, _)| !values.is_free(name));
        let prefix = match survey.name(entry) {
            _ if !enumeration.is_scoped && !is_taken => String::new(),
            Some(name) if c.name(id).is_some() => format!("{}_", unraw(name)),
            _ => enumeration.name.scope.clone(),
        };
        let names = enumeration.values.iter().map(|(name, _)| values.claim(&format!("{prefix}{name}")));
        constants.insert(id, names.collect());
    }
    constants
}

/// The name of a type that Rust lacks, if `c_type` takes it.
fn c_type(c: &Declarations, id: TypeId) -> Option<String> {
    let text = match c.types[id] {
        Type::Atomic(value)
            if !c.is_cpp && matches!(c.bare(value), Type::Base { .. } | Type::Record(_) | Type::Enum(_)) =>
        {
            format!("_Atomic {}", c.in_c(value, ""))
        }
        _ => c.in_c(id, ""),
    };
    text.split(' ').all(names::is_identifier).then_some(text)
}
