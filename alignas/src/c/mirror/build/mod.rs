//! From a survey to the items of a module.

mod record;

use std::boxed::Box;
use std::collections::HashMap;
use std::format;
use std::string::String;
use std::vec::Vec;

use super::model::{Assertion, Item, Module, StandIn, derives};
use super::select::Selection;
use super::survey::{Entry, Survey, inexpressible};
use crate::c::abi::counterpart;
use crate::c::abi::rust_type::{RustType, Scalar};
use crate::c::declarations::{BaseClass, Declarations, Type, TypeId};
use crate::c::names::rust::{Namespace, USED_VALUES, unraw};
use crate::c::{Error, names};

pub(super) fn module(selection: &Selection<'_>, extra_derives: &[String]) -> Result<Module, Error> {
    let survey = Survey::new(selection)?;
    let (c, constants) = (survey.c, name_constants(&survey));
    let asked_for = selection.asked_for();
    let mut builder =
        Builder { c, survey: &survey, type_names: survey.type_names(), items: Vec::new(), assertions: Vec::new() };
    let mut sources = Vec::new();
    for &entry in survey.entries() {
        let name = survey.name(entry).map(String::from);
        match entry {
            Entry::Record(id) | Entry::Alias(id)
                if c.record(id).is_some() && survey.layout(c.bare_id(id))?.is_none() => {}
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
    let Builder { mut items, assertions, .. } = builder;
    if items.iter().any(|item| matches!(item, Item::Accessors { .. })) {
        items.push(Item::BitHelpers);
    }
    derives::assign(&mut items, extra_derives);
    Ok(Module { target: c.target, widths: selection.widths(), items, assertions, sources })
}

struct Builder<'a> {
    c: &'a Declarations,
    survey: &'a Survey<'a>,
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
            self.items.push(Item::Alias { name: name.clone(), ty });
            ty = RustType::Named(name);
        }
        let unused = 128 - 8 * enumeration.size;
        for (name, (_, value)) in constants.iter().zip(&enumeration.values) {
            let high = value << unused;
            let value = if c.is_signed(id) { high >> unused } else { (high as u128 >> unused) as i128 };
            self.items.push(Item::Constant { name: name.clone(), ty: ty.clone(), value });
        }
        Ok(())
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
        self.items.push(Item::Alias { name, ty });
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
        self.items.push(Item::StandIn(StandIn { name, c_type: c_type(self.c, id), contents, derives: Vec::new() }));
        Ok(())
    }
}

/// The names of each enum's constants.
fn name_constants(survey: &Survey<'_>) -> HashMap<TypeId, Vec<String>> {
    let (c, mut values, mut constants) = (survey.c, Namespace::new(USED_VALUES), HashMap::new());
    // A tuple struct's name is also a value.
    for &entry in survey.entries() {
        if let (Entry::StandIn(_), Some(name)) = (entry, survey.name(entry)) {
            values.claim(name);
        }
    }
    for &entry in survey.entries() {
        let Entry::Enum(id) = entry else { continue };
        let Type::Enum(enumeration) = &c.types[id] else { continue };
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
