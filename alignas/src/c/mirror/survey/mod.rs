//! All that is decided about one reading before its items are built: which there are, their names and their layouts.
//!
//! A callback's type names the records that it takes by value, and whether it can have a type depends on their layouts. So
//! the entries are found twice: in the hope that every record can be passed, and then knowing which can.

mod entries;
pub(super) mod layout;
mod naming;
mod placement;

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::format;
use std::string::String;
use std::vec::Vec;

use self::entries::{Entries, Translator, Use};
pub(super) use self::entries::{Entry, Refusal};
use self::layout::{Layout, Layouts, Part};
use self::naming::Names;
use super::select::{External, Externals, Selection};
use crate::c::abi::passing::{self, Agreement, Passage};
use crate::c::abi::rust_type::RustType;
use crate::c::abi::shape::{self, Shape};
use crate::c::abi::{arm, counterpart};
use crate::c::declarations::{Declarations, Measurements, Questions, Type, TypeId};
use crate::c::names::rust::Namespace;
use crate::c::{Error, ErrorKind};

pub(super) struct Survey<'a> {
    pub(super) c: &'a Declarations,
    pub(super) externals: &'a Externals,
    pub(super) layouts: Layouts<'a>,
    entries: Entries<'a>,
    names: Names,
    /// The records that Rust passes by value as C does, among those that a callback takes.
    passable: BTreeSet<Passage>,
}

impl<'a> Survey<'a> {
    pub(super) fn new(selection: &'a Selection<'a>) -> Result<Self, Error> {
        let Selection { c, externals, .. } = selection;
        let wanted: Vec<TypeId> = selection.wanted.iter().map(|(id, _)| *id).collect();
        let hoped = RefCell::new(BTreeSet::new());
        let hope = |passage: Passage| {
            let may_pass = hoped.borrow().contains(&passage) || may_be_passable(c, externals, passage.ty);
            if may_pass {
                hoped.borrow_mut().insert(passage);
            }
            may_pass
        };
        let mut entries = Entries::find(c, externals, &wanted, &hope);
        let hoped = hoped.into_inner();

        let passed = hoped.iter().map(|passage| passage.ty).collect();
        let mut others = layout::stand_ins(&entries);
        for (id, &External { named, .. }) in externals.all() {
            match (c.size(named), entries.mentions(id)) {
                (Some(_), _) => others.push(named),
                (None, true) => {}
                // A pointer to a misspelt tag compiles.
                (None, false) => {
                    let message = format!(
                        "the headers do not define the type `{}`, and the mirror does not point to it; check the name",
                        c.in_c(named, "")
                    );
                    return Err(Error::new(ErrorKind::TypeNotFound, message));
                }
            }
        }
        let questions = Questions { records: entries.held.clone(), passed, others };
        let answers = c.measure(&selection.probe, &selection.wanted, &questions)?;
        let layouts = Layouts::new(selection, &entries, answers);
        let passable: BTreeSet<Passage> =
            hoped.iter().copied().filter(|&it| is_passable(c, externals, &layouts, it)).collect();
        if passable.len() < hoped.len() {
            entries = Entries::find(c, externals, &wanted, &|passage| passable.contains(&passage));
        }

        let survey = Self { c, externals, names: Names::choose(c, externals, &entries), layouts, entries, passable };
        match &survey.entries.refusal {
            Some(refusal) => Err(survey.error(refusal)),
            None => Ok(survey),
        }
    }

    pub(super) fn entries(&self) -> &[Entry] {
        &self.entries.all
    }

    /// `None` for a record that is only pointed to.
    pub(super) fn layout(&self, record: TypeId) -> Result<Option<&Layout<'a>>, Error> {
        match self.layouts.of_record.get(&record) {
            Some(Ok(layout)) if self.entries.is_held.contains(&record) => Ok(Some(layout)),
            Some(Err(refusal)) if self.entries.is_held.contains(&record) => Err(self.error(refusal)),
            _ => Ok(None),
        }
    }

    /// `None` for an enum without a name, and for a typedef that only repeats the name of its type.
    pub(super) fn name(&self, entry: Entry) -> Option<&str> {
        self.names.of.get(&self.entries.shared(self.c, entry)).map(String::as_str)
    }

    /// The type whose newtype stands in for this one, if there is any.
    pub(super) fn stand_in(&self, id: TypeId) -> Option<TypeId> {
        match self.entries.shared(self.c, Entry::StandIn(id)) {
            entry @ Entry::StandIn(first) if self.entries.origins.contains_key(&entry) => Some(first),
            _ => None,
        }
    }

    /// Whether an external type is held, and not only pointed to.
    pub(super) fn holds_external(&self, id: TypeId) -> bool {
        self.entries.held_externals.contains(&id)
    }

    pub(super) fn type_names(&self) -> Namespace {
        self.names.taken.clone()
    }

    /// The type of a field. Every held record's members have one.
    pub(super) fn rust_type(&self, id: TypeId) -> Option<RustType> {
        let translator =
            Translator { c: self.c, externals: self.externals, can_pass: &|passage| self.passable.contains(&passage) };
        let ty = translator.translate(id, self.c.size(id).is_some())?;
        Some(ty.map(&|used: &Use| self.entry_type(used.entry).unwrap_or(RustType::Void), &|scalar| scalar))
    }

    pub(super) fn entry_type(&self, entry: Entry) -> Option<RustType> {
        match (self.name(entry), entry) {
            (Some(name), _) => Some(RustType::Named(name.into())),
            (None, Entry::Enum(id)) => counterpart::enumeration(self.c, id).map(RustType::Scalar),
            (None, Entry::Alias(id)) => self.aliased_type(id),
            (None, _) => None,
        }
    }

    /// What a typedef stands for, without any alias.
    pub(super) fn aliased_type(&self, typedef: TypeId) -> Option<RustType> {
        match self.c.bare(typedef) {
            _ if self.externals.typedef_in(self.c, typedef).is_some() => self.rust_type(typedef),
            Type::Record(_) => self.entry_type(Entry::Record(self.c.bare_id(typedef))),
            Type::Enum(_) => self.entry_type(Entry::Enum(self.c.bare_id(typedef))),
            _ => self.rust_type(typedef),
        }
    }

    /// It names the way to a record that is nested.
    pub(super) fn error(&self, &Refusal { ty, ref reason }: &Refusal) -> Error {
        let subject = match self.name(Entry::Record(ty)) {
            Some(name) if self.c.name(ty).is_none() => name.into(),
            _ => self.c.in_c(ty, ""),
        };
        match self.entries.origins.get(&Entry::Record(ty)) {
            Some(&Some((holder, _))) => {
                inexpressible(&subject, &format!("{reason}, and `{}` holds it", self.c.in_c(holder, "")))
            }
            _ => inexpressible(&subject, reason),
        }
    }
}

pub(super) fn inexpressible(subject: &str, reason: &str) -> Error {
    Error::new(ErrorKind::Unsupported, format!("Rust cannot express `{subject}`: {reason}"))
}

/// What can be told before the compiler is asked.
fn may_be_passable(c: &Declarations, externals: &Externals, record: TypeId) -> bool {
    // Nothing shows how an external type spells its floats.
    let holds_external = || c.with_all_held(&[record]).into_iter().any(|part| externals.held_in(c, part).is_some());
    (Shape::of_c(c, record).has_only_integers() || !holds_external())
        && c.is_passed_by_address(record, &Measurements::default()) != Some(true)
        && shape::parts(c, record).iter().all(|&(part, _)| counterpart::is_native(c, part))
}

/// The Rust type has C's members, and bytes for its bit-fields and gaps.
fn is_passable(c: &Declarations, externals: &Externals, layouts: &Layouts<'_>, passage: Passage) -> bool {
    let record = c.bare_id(passage.ty);
    let mut in_rust = Shape::of_c(c, record).imitated();
    for (part, start) in shape::parts(c, record) {
        let Some(Ok(layout)) = layouts.of_record.get(&part) else { continue };
        if layout.size > 0 {
            in_rust.require_alignment(start, layout.head.align);
        }
        for field in layout.fields.iter().filter(|field| !matches!(field.part, Part::Member(_))) {
            in_rust.add_bytes(start + field.slot.offset..start + field.slot.offset + field.slot.size);
        }
    }
    // Whichever rustc compiles the mirror, it agrees with C if a member has the alignment.
    let is_even = layouts.natural(record) >= arm::EVEN;
    if externals.held_in(c, passage.ty).is_some() {
        // Where its request stands is not known, and matters beyond the alignment of a pointer.
        return layouts.natural(passage.ty) <= c.target.pointer_size
            && passing::compare(c, &layouts.answers, record, &in_rust) == Agreement::Alike;
    }
    matches!(layouts.of_record.get(&record), Some(Ok(_)))
        && !arm::may_be_misplaced(c, &layouts.answers, passage, is_even)
        && !passing::may_be_misplaced_on_the_stack(c, passage, layouts.natural(record))
        && passing::compare(c, &layouts.answers, record, &in_rust) == Agreement::Alike
}
