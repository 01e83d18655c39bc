//! Finds the definitions that the wanted types need.

use std::collections::{HashMap, HashSet};
use std::string::String;
use std::vec::Vec;
use std::{format, vec};

use crate::c::abi::counterpart::{self, Vocabulary};
use crate::c::abi::passing::Passage;
use crate::c::abi::rust_type::RustType;
use crate::c::declarations::{Declarations, Member, Obstacle, Record, Type, TypeId, too_deep};
use crate::c::mirror::select::{External, Externals};

/// A C type that becomes a Rust item.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::c::mirror) enum Entry {
    /// It is opaque unless it is held.
    Record(TypeId),
    Enum(TypeId),
    Alias(TypeId),
    /// A vector that Rust has, under another name on each target.
    Vector(TypeId),
    /// What Rust lacks, such as `long double`.
    StandIn(TypeId),
}

/// An entry where a type names it.
#[derive(Clone, Copy)]
pub(super) struct Use {
    pub(super) entry: Entry,
    is_held: bool,
}

/// Why Rust cannot express a type.
#[derive(Clone)]
pub(in crate::c::mirror) struct Refusal {
    pub(in crate::c::mirror) ty: TypeId,
    pub(in crate::c::mirror) reason: String,
}

/// Translates types into Rust's, with entries for names.
pub(super) struct Translator<'a> {
    pub(super) c: &'a Declarations,
    pub(super) externals: &'a Externals,
    pub(super) can_pass: &'a dyn Fn(Passage) -> bool,
}

impl Translator<'_> {
    pub(super) fn translate(&self, id: TypeId, is_held: bool) -> Option<RustType<Use>> {
        counterpart::of(self.c, id, is_held, self)
    }
}

impl Vocabulary for Translator<'_> {
    type Name = Use;

    fn leaf(&self, id: TypeId, is_held: bool) -> Option<RustType<Use>> {
        let (c, bare) = (self.c, self.c.bare_id(id));
        let named = |entry: Entry, is_held: bool| RustType::Named(Use { entry, is_held });
        let mut typedefs = c.layers(id).filter(|&layer| matches!(c.types[layer], Type::Typedef { .. }));
        // Behind a pointer no field can repeat a typedef's request, so the alias has to bear it.
        if let (Some(request), false) = (c.typedef_request(id), is_held || matches!(c.types[bare], Type::Vector { .. }))
        {
            let can_bear_it = c.size(id)? % request == 0;
            return typedefs.next().filter(|_| can_bear_it).map(|typedef| named(Entry::Alias(typedef), true));
        }
        let alias = typedefs.find(|&layer| c.typedef_request(layer).is_none()).map(Entry::Alias);
        let built_in = match c.types[bare] {
            Type::Void => Some(RustType::Void),
            Type::Record(Record { size: None, .. }) if is_held => return None,
            Type::Record(_) => Some(named(alias.unwrap_or(Entry::Record(bare)), is_held)),
            Type::Enum(_) => Some(named(alias.unwrap_or(Entry::Enum(bare)), is_held)),
            Type::Base { .. } => counterpart::scalar(c, id).map(RustType::Scalar),
            Type::Vector { .. } => counterpart::vector(c, id).map(|_| named(Entry::Vector(bare), true)),
            Type::Atomic(value) => counterpart::atomic(c, value, self),
            _ => None,
        };
        built_in.or_else(|| Some(named(Entry::StandIn(c.nameable_layer(id)?), is_held)))
    }

    fn replacement(&self, id: TypeId, is_held: bool) -> Option<Use> {
        let typedef = self.externals.typedef_in(self.c, id)?;
        let is_as_aligned = is_held || self.c.typedef_request(id) == self.c.typedef_request(typedef);
        is_as_aligned.then_some(Use { entry: Entry::Alias(typedef), is_held })
    }

    fn can_pass(&self, passage: Passage) -> bool {
        (self.can_pass)(passage)
    }
}

/// The member at which an entry was first met, and its record. `None` for a wanted type.
pub(super) type Origin<'a> = Option<(TypeId, &'a Member)>;

#[derive(Default)]
pub(super) struct Entries<'a> {
    pub(super) all: Vec<Entry>,
    /// The records that are wanted or held by value.
    pub(super) held: Vec<TypeId>,
    pub(super) is_held: HashSet<TypeId>,
    /// The external types that are wanted or held by value.
    pub(super) held_externals: HashSet<TypeId>,
    pub(super) origins: HashMap<Entry, Origin<'a>>,
    /// The first type that Rust cannot express.
    pub(super) refusal: Option<Refusal>,
    /// Compilers repeat a vector or an atomic wherever it is spelled. The first stands for all.
    first_spelled: HashMap<String, TypeId>,
}

impl<'a> Entries<'a> {
    pub(super) fn find(
        c: &'a Declarations,
        externals: &Externals,
        wanted: &[TypeId],
        can_pass: &dyn Fn(Passage) -> bool,
    ) -> Self {
        let (mut entries, translator) = (Self::default(), Translator { c, externals, can_pass });
        let mut done = 0;
        for &id in wanted {
            if matches!(c.types[id], Type::Typedef { .. }) {
                entries.add(Entry::Alias(id), None);
            }
            if c.size(id).is_some() || matches!(c.bare(id), Type::Record(_) | Type::TooDeep) {
                entries.visit(&translator, id, c.size(id).is_some(), None);
            }
            // Each may add more.
            while let Some(&holder) = entries.held.get(done) {
                done += 1;
                let Some(record) = c.record(holder) else { continue };
                match record.obstacle {
                    Some(Obstacle::VirtualFunctions) => entries.refuse(holder, "it has virtual functions".into()),
                    Some(Obstacle::VirtualBase) => entries.refuse(holder, "it has a virtual base class".into()),
                    None => {}
                }
                for member in c.stored_members(record) {
                    entries.visit(&translator, member.ty, true, Some((holder, member)));
                }
            }
        }
        for (id, External { named, .. }) in externals.all() {
            if *named != id && entries.mentions(id) {
                entries.add(Entry::Alias(*named), None);
            }
        }
        entries
    }

    /// Whether a record, an enum or a typedef is among them.
    pub(super) fn mentions(&self, id: TypeId) -> bool {
        [Entry::Record(id), Entry::Enum(id), Entry::Alias(id)].iter().any(|entry| self.origins.contains_key(entry))
    }

    fn visit(&mut self, translator: &Translator<'_>, id: TypeId, is_held: bool, origin: Origin<'a>) {
        let &Translator { c, externals, .. } = translator;
        let Some(ty) = translator.translate(id, is_held) else {
            let spelled = origin.map_or_else(|| c.in_c(c.bare_id(id), ""), |(_, member)| c.member_in_c(member));
            let reason = match (c.bare(id), origin) {
                (Type::TooDeep, None) => too_deep(),
                (Type::TooDeep, Some(_)) => format!("it has no type for `{spelled}`, since {}", too_deep()),
                _ => format!("it has no type for `{spelled}`"),
            };
            return self.refuse(origin.map_or(id, |(holder, _)| holder), reason);
        };
        let mut uses = vec![];
        ty.for_each_part(&mut |part| {
            if let RustType::Named(used) = part {
                uses.push(*used);
            }
        });
        for Use { entry, is_held } in uses {
            match entry {
                Entry::Vector(id) | Entry::StandIn(id) => _ = self.first_spelled.entry(c.canonical(id)).or_insert(id),
                Entry::Alias(id) if externals.get(id).is_some() => {}
                Entry::Alias(id) => match c.bare(id) {
                    _ if externals.typedef_in(c, id).is_some() => self.visit(translator, id, true, origin),
                    Type::Record(_) => self.add(Entry::Record(c.bare_id(id)), origin),
                    Type::Enum(_) => self.add(Entry::Enum(c.bare_id(id)), origin),
                    _ => self.visit(translator, id, true, origin),
                },
                Entry::Record(_) | Entry::Enum(_) => {}
            }
            self.add(self.shared(c, entry), origin);
            if let (Entry::Record(id) | Entry::Enum(id) | Entry::Alias(id), true) = (entry, is_held) {
                if let Some(external) = externals.held_in(c, id) {
                    self.held_externals.insert(external);
                } else if c.record(id).is_some() && self.is_held.insert(c.bare_id(id)) {
                    self.held.push(c.bare_id(id));
                }
            }
        }
    }

    fn add(&mut self, entry: Entry, origin: Origin<'a>) {
        self.origins.entry(entry).or_insert_with(|| {
            self.all.push(entry);
            origin
        });
    }

    fn refuse(&mut self, ty: TypeId, reason: String) {
        self.refusal.get_or_insert(Refusal { ty, reason });
    }

    /// The entry that stands for all the compiler's copies of this one.
    pub(super) fn shared(&self, c: &Declarations, entry: Entry) -> Entry {
        let first = |id: TypeId| self.first_spelled.get(&c.canonical(id)).copied().unwrap_or(id);
        match entry {
            Entry::Vector(id) => Entry::Vector(first(id)),
            Entry::StandIn(id) => Entry::StandIn(first(id)),
            _ => entry,
        }
    }

    /// The record that an anonymous one is a member of.
    pub(super) fn holder_of_anonymous(&self, id: TypeId) -> Option<TypeId> {
        let (holder, member) = (*self.origins.get(&Entry::Record(id))?)?;
        member.name.is_empty().then_some(holder)
    }
}
