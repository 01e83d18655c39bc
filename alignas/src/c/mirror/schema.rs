//! All that the wanted types need: which definitions, under which names, and with which alignments.

use std::collections::{HashMap, HashSet};
use std::format;
use std::string::String;
use std::vec::Vec;

use super::select::Selection;
use crate::c::declarations::{Alignments, BaseClass, Declarations, Member, Name, Obstacle, Record, Type, TypeId};
use crate::c::identifiers::{Namespace, USED_TYPES, unraw};
use crate::c::{Error, ErrorKind};

/// A C type that becomes a Rust item.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Entry {
    /// It is opaque unless it is held.
    Record(TypeId),
    Enum(TypeId),
    Alias(TypeId),
    /// A vector that Rust has, under another name on each target.
    Vector(TypeId),
    /// What Rust lacks, such as `long double`.
    StandIn(TypeId),
}

pub(super) struct Schema<'a> {
    pub(super) c: &'a Declarations,
    selection: &'a Selection<'a>,
    pub(super) entries: Vec<Entry>,
    /// The records that are wanted or held by value.
    pub(super) held: HashSet<TypeId>,
    /// The member at which each entry was first met, and its record.
    origins: HashMap<Entry, Option<(TypeId, &'a Member)>>,
    /// Compilers repeat a vector or an atomic wherever it is spelled. The first stands for all.
    first_spelled: HashMap<String, TypeId>,
    names: HashMap<Entry, String>,
    pub(super) type_names: Namespace,
    pub(super) alignments: Alignments<'a>,
}

pub(super) fn inexpressible(subject: &str, reason: &str) -> Error {
    Error::new(ErrorKind::Unsupported, format!("Rust cannot express `{subject}`: {reason}"))
}

impl<'a> Schema<'a> {
    pub(super) fn new(selection: &'a Selection<'a>) -> Result<Self, Error> {
        let c = &selection.c;
        let mut schema = Self {
            c,
            selection,
            entries: Vec::new(),
            held: HashSet::new(),
            origins: HashMap::new(),
            first_spelled: HashMap::new(),
            names: HashMap::new(),
            type_names: Namespace::new(USED_TYPES),
            alignments: Alignments::default(),
        };
        let mut held = Vec::new();
        for &(id, _) in &selection.wanted {
            let next = held.len();
            if matches!(c.types[id], Type::Typedef { .. }) {
                schema.add(Entry::Alias(id), None);
            }
            if c.size(id).is_some() || matches!(c.bare(id), Type::Record(_)) {
                schema.visit(id, c.size(id).is_some(), None, &mut held)?;
            }
            schema.visit_members(next, &mut held)?;
        }
        schema.choose_names();

        let records: Vec<(TypeId, bool)> = held.iter().map(|&id| (id, true)).collect();
        let stand_ins =
            schema.entries.iter().filter_map(|entry| if let Entry::StandIn(id) = entry { Some(*id) } else { None });
        schema.alignments =
            c.alignments(&selection.probe, &selection.wanted, &records, &stand_ins.collect::<Vec<TypeId>>())?;
        Ok(schema)
    }

    /// Whether the caller named this very type.
    pub(super) fn is_asked_for(&self, id: TypeId) -> bool {
        self.selection.wanted.iter().any(|(wanted, name)| *wanted == id && name.is_some())
    }

    /// Goes through the records in `held` from `next` on, which adds more.
    fn visit_members(&mut self, mut next: usize, held: &mut Vec<TypeId>) -> Result<(), Error> {
        while let Some((&id, record)) = held.get(next).and_then(|id| Some((id, self.c.record(*id)?))) {
            match record.obstacle {
                Some(Obstacle::VirtualFunctions) => return Err(self.refuse(id, "it has virtual functions")),
                Some(Obstacle::VirtualBase) => return Err(self.refuse(id, "it has a virtual base class")),
                None => {}
            }
            for member in record.members.iter().filter(|member| !self.c.is_empty_base(member)) {
                self.visit(member.ty, true, Some((id, member)), held)?;
            }
            next += 1;
        }
        Ok(())
    }

    fn visit(
        &mut self,
        ty: TypeId,
        is_held: bool,
        origin: Option<(TypeId, &'a Member)>,
        held: &mut Vec<TypeId>,
    ) -> Result<(), Error> {
        let c = self.c;
        let mut uses = Vec::new();
        let spelled = self.spell_with(ty, is_held, &mut |entry, is_held| {
            uses.push((entry, is_held));
            String::new()
        });
        if spelled.is_none() {
            return Err(match origin {
                Some((record, member)) => {
                    self.refuse(record, &format!("it has no type for `{}`", c.member_in_c(member)))
                }
                None => inexpressible(&c.in_c(ty, ""), &format!("it has no type for `{}`", c.in_c(c.bare_id(ty), ""))),
            });
        }
        for (entry, is_held) in uses {
            let entry = match entry {
                Entry::Vector(id) | Entry::StandIn(id) => {
                    self.first_spelled.entry(c.canonical(id)).or_insert(id);
                    self.shared(entry)
                }
                Entry::Alias(id) => {
                    match c.bare(id) {
                        Type::Record(_) => self.add(Entry::Record(c.bare_id(id)), origin),
                        Type::Enum(_) => self.add(Entry::Enum(c.bare_id(id)), origin),
                        _ => self.visit(id, true, origin, held)?,
                    }
                    entry
                }
                _ => entry,
            };
            self.add(entry, origin);
            if let Entry::Record(id) | Entry::Alias(id) = entry {
                let id = c.bare_id(id);
                held.extend((is_held && c.record(id).is_some() && self.held.insert(id)).then_some(id));
            }
        }
        Ok(())
    }

    fn add(&mut self, entry: Entry, origin: Option<(TypeId, &'a Member)>) {
        if let std::collections::hash_map::Entry::Vacant(vacant) = self.origins.entry(entry) {
            vacant.insert(origin);
            self.entries.push(entry);
        }
    }

    pub(super) fn shared(&self, entry: Entry) -> Entry {
        let first = |id: TypeId| self.first_spelled.get(&self.c.canonical(id)).copied().unwrap_or(id);
        match entry {
            Entry::Vector(id) => Entry::Vector(first(id)),
            Entry::StandIn(id) => Entry::StandIn(first(id)),
            _ => entry,
        }
    }

    /// The error for a record, and the way to it if it is nested.
    pub(super) fn refuse(&self, id: TypeId, reason: &str) -> Error {
        let subject = match self.names.get(&Entry::Record(id)) {
            Some(name) if self.c.name(id).is_none() => name.clone(),
            _ => self.c.in_c(id, ""),
        };
        match self.origins.get(&Entry::Record(id)) {
            Some(&Some((holder, _))) => {
                inexpressible(&subject, &format!("{reason}, and `{}` holds it", self.c.in_c(holder, "")))
            }
            _ => inexpressible(&subject, reason),
        }
    }

    pub(super) fn spell(&self, ty: TypeId, is_held: bool) -> String {
        self.spell_with(ty, is_held, &mut |entry, _| self.name(entry).into()).unwrap_or_default()
    }

    fn spell_with(&self, ty: TypeId, is_held: bool, name: &mut dyn FnMut(Entry, bool) -> String) -> Option<String> {
        let c = self.c;
        c.in_rust(ty, is_held, &mut |id, is_held| {
            let bare = c.bare_id(id);
            // An alias cannot carry a typedef's request.
            let alias = c
                .layers(id)
                .find(|&layer| matches!(c.types[layer], Type::Typedef { .. }) && c.typedef_request(layer).is_none());
            let or_alias = |entry: Entry| alias.map_or(entry, Entry::Alias);
            // Behind a pointer no field can repeat the request, so the alias has to bear it.
            if let Some(request) =
                c.typedef_request(id).filter(|_| !is_held && !matches!(c.bare(id), Type::Vector { .. }))
            {
                let typedef = c.layers(id).find(|&layer| matches!(c.types[layer], Type::Typedef { .. }))?;
                return c.size(id).filter(|size| size % request == 0).map(|_| name(Entry::Alias(typedef), true));
            }
            Some(match &c.types[bare] {
                Type::Void => "c_void".into(),
                Type::Record(Record { size: None, .. }) if is_held => return None,
                Type::Record(_) => name(or_alias(Entry::Record(bare)), is_held),
                Type::Enum(_) => name(or_alias(Entry::Enum(bare)), is_held),
                _ => match self.builtin(id, name) {
                    Some(builtin) => builtin,
                    None => name(Entry::StandIn(c.nameable_layer(id)?), is_held),
                },
            })
        })
    }

    /// The type of the language or its library that C's corresponds to.
    fn builtin(&self, id: TypeId, name: &mut dyn FnMut(Entry, bool) -> String) -> Option<String> {
        let c = self.c;
        match *c.bare(id) {
            Type::Base { .. } => c.scalar_in_rust(id),
            Type::Vector { .. } => c.vector_in_rust(id).map(|_| name(Entry::Vector(c.bare_id(id)), true)),
            Type::Atomic(value) => {
                let mut pointer =
                    || Some(format!("AtomicPtr<{}>", self.spell_with(value, true, name)?.strip_prefix("*mut ")?));
                let is_pointer = matches!(c.bare(value), Type::Pointer { .. });
                Some(format!("core::sync::atomic::{}", if is_pointer { pointer()? } else { c.atomic_in_rust(value)? }))
            }
            _ => None,
        }
    }

    /// The entry that stands for a type without its arrays, if Rust lacks that type.
    pub(super) fn stand_in(&self, id: TypeId) -> Option<TypeId> {
        let element = self.c.element(id);
        let is_defined = matches!(self.c.bare(element), Type::Record(_) | Type::Enum(_) | Type::Pointer { .. });
        if is_defined || self.builtin(element, &mut |_, _| String::new()).is_some() {
            return None;
        }
        let Entry::StandIn(first) = self.shared(Entry::StandIn(self.c.nameable_layer(element)?)) else { return None };
        Some(first)
    }

    /// Empty for an enum without a name, whose constants have a plain integer type.
    pub(super) fn name(&self, entry: Entry) -> &str {
        self.names.get(&self.shared(entry)).map_or("", String::as_str)
    }

    /// C's own names come first, and then those that have to be made up.
    fn choose_names(&mut self) {
        let c = self.c;
        // The innermost typedef of a type without a tag is its name.
        let mut adopted: HashMap<TypeId, TypeId> = HashMap::new();
        for id in
            (0..c.types.len()).rev().filter(|&id| matches!(c.types[id], Type::Typedef { .. }) && c.name(id).is_some())
        {
            let is_ours = c.name(id).is_some_and(|name| name.own.starts_with("alignas_t"));
            let is_innermost = c.layers(id).skip(1).all(|layer| c.name(layer).is_none());
            let is_defined = matches!(c.bare(id), Type::Record(_) | Type::Enum(_));
            adopted.extend((is_innermost && is_defined && !is_ours && self.can_adopt(id)).then(|| (c.bare_id(id), id)));
        }
        let own_name = |id: TypeId| c.name(id).or_else(|| c.name(*adopted.get(&id)?));
        for &entry in &self.entries {
            let (Entry::Record(id) | Entry::Enum(id) | Entry::Alias(id)) = entry else { continue };
            let is_synonym = matches!(entry, Entry::Alias(_)) && self.is_synonym(id, own_name(c.bare_id(id)));
            if let Some(name) = own_name(id).filter(|_| !is_synonym) {
                let text = if self.type_names.is_free(&name.own) { name.own.clone() } else { name.qualified() };
                self.names.insert(entry, self.type_names.claim(&text));
            }
        }
        let mut counts: HashMap<TypeId, usize> = HashMap::new();
        for &entry in &self.entries {
            if self.names.contains_key(&entry) {
                continue;
            }
            let name = match (entry, self.origins[&entry]) {
                (Entry::Record(_), Some((holder, member))) => {
                    let holder_name = unraw(self.name(Entry::Record(holder)));
                    let count = counts.entry(holder).or_default();
                    *count += usize::from(member.name.is_empty());
                    if member.name.is_empty() {
                        format!("{holder_name}_anon{count}")
                    } else {
                        format!("{holder_name}_{}", member.name)
                    }
                }
                (Entry::Record(id), None) => format!("{}_inner", self.first_alias(id).unwrap_or("anonymous")),
                (Entry::Vector(id), _) => self.vector_name(id),
                (Entry::StandIn(id), _) => c.in_c(id, "").replace("_Complex", "complex").replace("_Atomic", "atomic"),
                (Entry::Enum(id), _) => {
                    self.names.insert(entry, c.enum_in_rust(id).unwrap_or_default());
                    continue;
                }
                (Entry::Alias(_), _) => continue,
            };
            self.names.insert(entry, self.type_names.claim(&name));
        }
        for &entry in &self.entries {
            if let (Entry::Alias(id), false) = (entry, self.names.contains_key(&entry)) {
                self.names.insert(entry, self.spell_bare(id));
            }
        }
    }

    /// A typedef with a request is another type than the record in it, unless the record can take the request.
    fn can_adopt(&self, typedef: TypeId) -> bool {
        self.c
            .typedef_request(typedef)
            .is_none_or(|request| self.c.size(typedef).is_some_and(|size| size % request == 0))
    }

    /// Whether a typedef has the name of what it stands for, as in `typedef struct ring ring` and `typedef .. u8`.
    fn is_synonym(&self, typedef: TypeId, of: Option<&Name>) -> bool {
        let own = self.c.name(typedef).map(|name| &name.own);
        own == of.map(|name| &name.own)
            || own == self.c.scalar_in_rust(typedef).as_ref()
            || self.origins.contains_key(&Entry::StandIn(typedef))
    }

    /// What a typedef stands for, without any alias.
    pub(super) fn spell_bare(&self, typedef: TypeId) -> String {
        match self.c.bare(typedef) {
            Type::Record(_) => self.name(Entry::Record(self.c.bare_id(typedef))).into(),
            Type::Enum(_) => self.name(Entry::Enum(self.c.bare_id(typedef))).into(),
            _ => self.spell(typedef, self.c.size(typedef).is_some()),
        }
    }

    /// The name of the first typedef that leads to a record without one.
    fn first_alias(&self, record: TypeId) -> Option<&str> {
        let position = self.entries.iter().position(|&entry| entry == Entry::Record(record))?;
        self.entries[..position].iter().rev().find_map(|entry| match entry {
            Entry::Alias(id) => Some(self.c.name(*id)?.own.as_str()),
            _ => None,
        })
    }

    /// As in `f32x4`.
    fn vector_name(&self, id: TypeId) -> String {
        let &Type::Vector { lane, lanes, .. } = self.c.bare(id) else { return String::new() };
        let class = match self.c.bare(lane) {
            Type::Base { class: BaseClass::Float, .. } => 'f',
            Type::Base { class: BaseClass::Unsigned, .. } => 'u',
            _ => 'i',
        };
        format!("{class}{}x{lanes}", 8 * self.c.size(lane).unwrap_or(0))
    }

    /// The alignment of an integer, a float or a pointer on this target.
    pub(super) fn scalar_align(&self, id: TypeId) -> u64 {
        let kind = |id: TypeId| match self.c.bare(id) {
            Type::Base { class: BaseClass::Float, .. } => 1,
            Type::Pointer { .. } => 2,
            _ => 0,
        };
        let size = self.c.size(id).unwrap_or(1);
        let alike = self.selection.scalars.iter().filter(|scalar| scalar.size == size);
        alike.min_by_key(|scalar| kind(scalar.ty) != kind(id)).map_or(size, |scalar| scalar.align)
    }

    /// The record that an anonymous one is a member of.
    pub(super) fn holder_of_anonymous(&self, id: TypeId) -> Option<TypeId> {
        self.origins.get(&Entry::Record(id))?.filter(|(_, member)| member.name.is_empty()).map(|(holder, _)| holder)
    }
}
