//! Joins the modules of several readings. What is the same stands once, and what differs under a condition.
//!
//! DWARF has only the values of C's expressions, so `_Alignas(long)` and `_Alignas(8)` look alike, as do the lengths of
//! arrays. Only a reading for another target tells them apart.

use std::boxed::Box;
use std::collections::{BTreeSet, HashMap, HashSet};
use std::vec::Vec;

use super::model::cfg::Cfg;
use super::model::{Ask, Assertion, Constant, Field, Head, Item, Key, Module, Need, Record, Widths};
use crate::c::abi::rust_type::RustType;

pub(super) struct Reading {
    pub(super) module: Module,
    /// The targets that get its items. `None` for all that no other reading serves.
    pub(super) serves: Option<Cfg>,
    /// The targets that get its assertions, if any do.
    pub(super) is_exact_on: Option<Cfg>,
    /// Whether the later readings also get those of its items that they lack.
    pub(super) lends_items: bool,
}

pub(super) struct Merged<'a> {
    pub(super) entries: Vec<Guarded<Entry<'a>>>,
    pub(super) assertions: Vec<(&'a Cfg, &'a [Assertion])>,
}

pub(super) struct Guarded<T> {
    /// `None` if it holds wherever its surroundings do.
    pub(super) condition: Option<Cfg>,
    pub(super) value: T,
}

pub(super) enum Entry<'a> {
    Record(MergedRecord<'a>),
    /// Never a record.
    Other(&'a Item),
}

pub(super) struct MergedRecord<'a> {
    pub(super) head: &'a Head,
    pub(super) requests: Vec<Guarded<Request>>,
    /// Whether it needs `#[alignas]` on every target.
    pub(super) is_annotated: bool,
    pub(super) fields: Vec<Guarded<MergedField<'a>>>,
}

impl MergedRecord<'_> {
    /// Whether it has `#[alignas]`, with or without a request.
    pub(super) fn has_attribute(&self) -> bool {
        self.is_annotated || !self.requests.is_empty()
    }
}

pub(super) struct MergedField<'a> {
    pub(super) field: &'a Field,
    pub(super) requests: Vec<Guarded<Request>>,
}

#[derive(Clone, Copy)]
pub(super) enum Request {
    Bytes(u64),
    LikeAPointer,
}

/// Something of one reading, with that reading's index.
type Version<T> = (usize, T);

/// The readings that one of their versions is right for.
struct Group<T> {
    chosen: T,
    versions: Vec<Version<T>>,
}

pub(super) fn merge(readings: &[Reading]) -> Merged<'_> {
    let merger = Merger { readings };
    let by_key: Vec<HashMap<Key<'_>, &Item>> =
        readings.iter().map(|it| it.module.items.iter().map(|item| (item.key(), item)).collect()).collect();
    let (mut entries, mut seen) = (Vec::new(), HashSet::new());
    for (first, reading) in readings.iter().enumerate() {
        for item in reading.module.items.iter().filter(|item| seen.insert(item.key())) {
            // It does no harm where it is not needed, unless it is an impl that names fields, or has a macro's value.
            let is_harmless = !matches!(
                item,
                Item::Accessors { .. } | Item::UnionDebug { .. } | Item::Constant(Constant { is_a_macro: true, .. })
            );
            let is_for_all = reading.lends_items && is_harmless;
            let version = |index: usize| by_key[index].get(&item.key()).copied().or(is_for_all.then_some(item));
            let versions = (first..readings.len()).filter_map(|index| Some((index, version(index)?)));
            entries.extend(merger.item(versions.collect()));
        }
    }
    let mut assertions = Vec::new();
    for Reading { module, is_exact_on, .. } in readings.iter().filter(|it| !it.module.assertions.is_empty()) {
        assertions.extend(is_exact_on.as_ref().map(|condition| (condition, &module.assertions[..])));
    }
    Merged { entries, assertions }
}

impl<'a> Merged<'a> {
    /// False if some target may lack one of its vectors or atomics, find one of its requests too weak, or refuse a number.
    pub(super) fn compiles_on_every_target(&self) -> bool {
        let mut compiles = true;
        for entry in &self.entries {
            let types = match &entry.value {
                Entry::Record(record) if record.is_annotated => return false,
                Entry::Other(
                    Item::Vector { .. } | Item::External(_) | Item::Constant(Constant { is_a_macro: true, .. }),
                ) => return false,
                Entry::Record(record) => record.fields.iter().map(|field| &field.value.field.ty).collect(),
                Entry::Other(item) => item.types(),
            };
            for ty in types {
                ty.for_each_part(&mut |part| compiles &= !matches!(part, RustType::Atomic(_) | RustType::AtomicPtr(_)));
            }
        }
        compiles
    }

    /// Those of the items that are not the same in all readings.
    pub(super) fn differing_names(&self) -> BTreeSet<&'a str> {
        let has_condition = |requests: &[Guarded<Request>]| requests.iter().any(|request| request.condition.is_some());
        let mut names = BTreeSet::new();
        for Guarded { condition, value } in &self.entries {
            let (key, differs_within) = match value {
                Entry::Record(MergedRecord { head, requests, fields, .. }) => (
                    Key::Type(&head.name),
                    has_condition(requests)
                        || fields.iter().any(|it| it.condition.is_some() || has_condition(&it.value.requests)),
                ),
                Entry::Other(item) => (item.key(), false),
            };
            if let Key::Type(name) | Key::Constant(name) | Key::Accessors(name) = key {
                names.extend((condition.is_some() || differs_within).then_some(name));
            }
        }
        names
    }
}

struct Merger<'a> {
    readings: &'a [Reading],
}

impl<'a> Merger<'a> {
    fn item(&self, versions: Vec<Version<&'a Item>>) -> Vec<Guarded<Entry<'a>>> {
        let is_right_for = |item: &'a Item, &(index, own): &Version<&'a Item>| match (item, own) {
            (Item::Record(record), Item::Record(own)) => have_the_same_frame(record, own),
            // Either is only a comment.
            (Item::MissingAlias { .. }, Item::MissingAlias { .. }) => true,
            _ => item == own || item.resolved(self.widths(index)) == own.resolved(self.widths(index)),
        };
        let mut entries = Vec::new();
        for Group { chosen, versions } in group(versions, is_right_for) {
            let mut records = Vec::new();
            for &(index, item) in &versions {
                if let Item::Record(record) = item {
                    records.push((index, record));
                }
            }
            let value = if records.is_empty() { Entry::Other(chosen) } else { Entry::Record(self.record(&records)) };
            entries.push(Guarded { condition: self.condition(&versions, self.readings.len()), value });
        }
        entries
    }

    /// The versions have the same head and the same fields' names.
    fn record(&self, versions: &[Version<&'a Record>]) -> MergedRecord<'a> {
        let (first_index, first) = versions[0];
        let is_right_for = |(field, ask): &'a (Field, Ask), &(index, (own, own_ask)): &Version<&'a (Field, Ask)>| {
            let is_like_own = |ty: &RustType| self.widths(index).resolve(ty) == self.widths(index).resolve(&own.ty);
            let is_only_wrapped = match &field.ty {
                // With its request it is also right where the bare type would do.
                RustType::Packed(value) => index != first_index && ask.align == own_ask.align && is_like_own(value),
                _ => false,
            };
            (&field.member, &field.c_type) == (&own.member, &own.c_type)
                && (field.ty == own.ty || is_like_own(&field.ty) || is_only_wrapped)
        };
        let mut fields = Vec::new();
        for position in 0..first.fields.len() {
            let of_field = versions.iter().map(|&(index, record)| (index, &record.fields[position])).collect();
            for Group { chosen: (field, _), versions: alike } in group(of_field, is_right_for) {
                let requests = self.requests(alike.iter().map(|&(index, &(_, ask))| (index, ask)).collect());
                let value = MergedField { field, requests };
                fields.push(Guarded { condition: self.condition(&alike, versions.len()), value });
            }
        }
        let requests = self.requests(versions.iter().map(|&(index, record)| (index, record.ask)).collect());
        let needs_attribute = |record: &Record| {
            record.is_annotated
                || record.head.is_zeroed
                || record.ask.need == Need::Needed
                || record.fields.iter().any(|it| it.1.need != Need::None)
        };
        let is_annotated = versions.iter().any(|(_, record)| needs_attribute(record));
        MergedRecord { head: &first.head, requests, is_annotated, fields }
    }

    /// What gives a type or a field its alignment in each reading.
    fn requests(&self, asks: Vec<Version<Ask>>) -> Vec<Guarded<Request>> {
        let need = asks.iter().map(|(_, ask)| ask.need).max().unwrap_or_default();
        let always = |value: Request| [Guarded { condition: None, value }].into();
        if need == Need::None {
            return Vec::new();
        } else if asks.iter().all(|(_, ask)| ask.align == asks[0].1.align) {
            return always(Request::Bytes(asks[0].1.align));
        } else if need == Need::Needed && asks.iter().all(|&(index, ask)| 8 * ask.align == self.widths(index).pointer) {
            return always(Request::LikeAPointer);
        }
        let count = asks.len();
        let needed = asks.into_iter().filter(|(_, ask)| ask.need == Need::Needed).collect();
        let guarded = |Group { chosen, versions }: Group<Ask>| Guarded {
            condition: self.condition(&versions, count),
            value: Request::Bytes(chosen.align),
        };
        group(needed, |ask, (_, own)| ask.align == own.align).into_iter().map(guarded).collect()
    }

    /// What holds for the readings of these versions, among the `count` that their surroundings serve.
    fn condition<T>(&self, versions: &[Version<T>], count: usize) -> Option<Cfg> {
        if versions.len() == count {
            return None;
        }
        let is_among = |index: usize| versions.iter().any(|(own, _)| *own == index);
        let serves_the_rest = versions.iter().any(|&(index, _)| self.readings[index].serves.is_none());
        let named = (0..self.readings.len()).filter(|&index| is_among(index) != serves_the_rest);
        let named = Cfg::any(named.filter_map(|index| self.readings[index].serves.clone()).collect());
        Some(if serves_the_rest { Cfg::Not(Box::new(named)) } else { named })
    }

    fn widths(&self, index: usize) -> Widths {
        self.readings[index].module.widths
    }
}

fn have_the_same_frame(a: &Record, b: &Record) -> bool {
    a.head == b.head && a.fields.iter().map(|(field, _)| &field.name).eq(b.fields.iter().map(|(field, _)| &field.name))
}

/// Splits the versions into few groups. Each has the first remaining one, and the most others that it can.
fn group<T: Copy>(mut rest: Vec<Version<T>>, is_right_for: impl Fn(T, &Version<T>) -> bool) -> Vec<Group<T>> {
    let mut groups = Vec::new();
    while let Some(first) = rest.first() {
        let (mut chosen, mut most) = (first.1, 0);
        for &(_, candidate) in &rest {
            let count = rest.iter().filter(|version| is_right_for(candidate, version)).count();
            if count > most && is_right_for(candidate, first) {
                (chosen, most) = (candidate, count);
            }
            if most == rest.len() {
                break;
            }
        }
        let (versions, others) = rest.into_iter().partition(|version| is_right_for(chosen, version));
        groups.push(Group { chosen, versions });
        rest = others;
    }
    groups
}
