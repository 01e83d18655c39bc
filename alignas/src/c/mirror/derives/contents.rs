//! Which types can have a derive, by what they hold.

use std::collections::HashMap;
use std::string::String;
use std::vec::Vec;
use std::{format, vec};

use super::rules::{Derive, Feature};
use crate::c::abi::rust_type::{RustType, Scalar};
use crate::c::mirror::model::{Item, Key, Need, Record};
use crate::c::names::rust::unraw;

/// Why a type cannot have a derive.
#[derive(Clone)]
pub(super) struct Objection {
    /// What it comes down to, at any depth.
    pub(super) feature: Feature,
    pub(super) reason: String,
    /// If the reason is another type, that of the innermost one.
    pub(super) cause: Option<String>,
}

pub(super) struct Contents<'a> {
    pub(super) items: &'a [Item],
    index_of: HashMap<&'a str, usize>,
    /// The items' indices, each after those that it holds.
    order: Vec<usize>,
    /// For each item, whether it holds no atomic.
    is_copy: Vec<bool>,
    /// The same for whether it gets `Pod`. Empty if none does.
    pub(super) is_pod: Vec<bool>,
}

impl<'a> Contents<'a> {
    /// The stack is its own, since records nest without limit.
    pub(super) fn of(items: &'a [Item]) -> Self {
        let mut this = Self {
            items,
            index_of: HashMap::new(),
            order: Vec::new(),
            is_copy: vec![true; items.len()],
            is_pod: Vec::new(),
        };
        for (index, item) in items.iter().enumerate() {
            if let Key::Type(name) = item.key() {
                this.index_of.insert(name, index);
            }
        }
        // Each item comes up twice: to have its parts examined, and then itself.
        let mut pending: Vec<(usize, bool)> = (0..items.len()).map(|index| (index, false)).collect();
        let mut is_started = vec![false; items.len()];
        while let Some((index, are_parts_done)) = pending.pop() {
            if are_parts_done {
                this.order.push(index);
            } else if !core::mem::replace(&mut is_started[index], true) {
                pending.push((index, true));
                pending.extend(this.parts(index).into_iter().map(|part| (part, false)));
            }
        }
        let objections = this.objections(&Derive { path: "Copy".into() }, &[]);
        this.is_copy = objections.iter().map(Option::is_none).collect();
        this
    }

    pub(super) fn index_of(&self, name: &str) -> Option<usize> {
        self.index_of.get(name).copied()
    }

    /// The items that this one holds itself.
    pub(super) fn parts(&self, index: usize) -> Vec<usize> {
        self.items[index].types().into_iter().filter_map(|ty| self.held_item(ty)).collect()
    }

    /// Those of them that need the derive if it is to have it.
    pub(super) fn parts_for(&self, derive: &Derive, index: usize) -> Vec<usize> {
        let is_needed = |ty: &&RustType| !(derive.name() == "Unaligned" && matches!(ty, RustType::Packed(_)));
        match &self.items[index] {
            Item::Record(record) if ignores_fields(derive, record) => Vec::new(),
            item => item.types().into_iter().filter(is_needed).filter_map(|ty| self.held_item(ty)).collect(),
        }
    }

    fn held_item(&self, ty: &RustType) -> Option<usize> {
        match ty {
            RustType::Named(name) => self.index_of(name),
            RustType::Array(inner, _) | RustType::Packed(inner) | RustType::Aligned(inner, _) => self.held_item(inner),
            _ => None,
        }
    }

    /// What the type comes to without aliases, arrays and wrappers.
    pub(super) fn innermost(&self, ty: &RustType) -> Option<&'a Item> {
        match &self.items[self.held_item(ty)?] {
            Item::Alias { ty, .. } => self.innermost(ty),
            other => Some(other),
        }
    }

    pub(super) fn is_copy(&self, ty: &RustType) -> bool {
        match ty {
            RustType::Atomic(_) | RustType::AtomicPtr(_) => false,
            RustType::Array(inner, _) | RustType::Packed(inner) | RustType::Aligned(inner, _) => self.is_copy(inner),
            _ => self.held_item(ty).is_none_or(|index| self.is_copy[index]),
        }
    }

    /// One for each item, which is `None` if it can have the derive. The `excused` features are no objection.
    pub(super) fn objections(&self, derive: &Derive, excused: &[Feature]) -> Vec<Option<Objection>> {
        let features = Vec::from_iter(derive.objections().iter().copied().filter(|it| !excused.contains(it)));
        self.objections_to(derive, &features)
    }

    pub(super) fn objections_to(&self, derive: &Derive, features: &[Feature]) -> Vec<Option<Objection>> {
        let mut judge = Judge { contents: self, derive, features, found: vec![None; self.items.len()] };
        for &index in self.order.iter().filter(|_| !features.is_empty()) {
            judge.found[index] = judge.item(&self.items[index]);
        }
        judge.found
    }
}

fn ignores_fields(derive: &Derive, record: &Record) -> bool {
    (record.head.is_union && derive.takes_any_union())
        || (derive.name() == "Unaligned" && record.head.packing == Some(1))
}

struct Judge<'a> {
    contents: &'a Contents<'a>,
    derive: &'a Derive,
    features: &'a [Feature],
    found: Vec<Option<Objection>>,
}

impl Judge<'_> {
    fn item(&self, item: &Item) -> Option<Objection> {
        let own = |features: &[Feature]| {
            let feature = *features.iter().find(|feature| self.features.contains(feature))?;
            Some(Objection { feature, reason: format!("it {}", feature.in_words()), cause: None })
        };
        match item {
            Item::Record(record) => own(&self.features_of(record)).or_else(|| self.fields(record)),
            Item::StandIn(stand_in) => own(&[Feature::StandIn, Feature::Alignment, Feature::Record]).or_else(|| {
                self.ty(&stand_in.contents)
                    .map(|inner| Objection { reason: format!("it has {}", inner.reason), ..inner })
            }),
            Item::Alias { ty, .. } => self.ty(ty),
            Item::Vector { on_each_target, .. } if on_each_target.iter().any(|it| it.name.starts_with("__m512")) => {
                self.any_of(&[Feature::Vector, Feature::WideVector])
            }
            Item::Vector { .. } => self.any_of(&[Feature::Vector]),
            Item::External(external) if external.holds_an_atomic => self.any_of(&[Feature::Atomic, Feature::External]),
            Item::External(_) => self.any_of(&[Feature::External]),
            _ => None,
        }
    }

    fn features_of(&self, record: &Record) -> Vec<Feature> {
        let has_request = record.ask.need != Need::None || record.fields.iter().any(|(_, ask)| ask.need != Need::None);
        let features = [
            (Feature::Union, record.head.is_union),
            (Feature::Holes, record.has_holes),
            (Feature::Alignment, record.ask.align > 1 || has_request),
            (Feature::Record, true),
        ];
        features.into_iter().filter_map(|(feature, has_it)| has_it.then_some(feature)).collect()
    }

    fn fields(&self, record: &Record) -> Option<Objection> {
        for (field, _) in &record.fields {
            let is_copy = self.contents.is_copy(&field.ty);
            let objection = if ignores_fields(self.derive, record) {
                // It may still need `Copy`.
                self.any_of(&[Feature::Atomic]).filter(|_| !is_copy)
            } else {
                self.ty(&field.ty)
                    .or(self.any_of(&[Feature::PackedAtomic]).filter(|_| !is_copy && record.head.packing.is_some()))
            };
            if let Some(inner) = objection {
                return Some(Objection { reason: format!("`{}` has {}", unraw(&field.name), inner.reason), ..inner });
            }
        }
        None
    }

    /// Its reason completes "has".
    fn ty(&self, ty: &RustType) -> Option<Objection> {
        match ty {
            RustType::Scalar(Scalar::Float { .. }) => self.any_of(&[Feature::Float]),
            RustType::Scalar(Scalar::Bool) => self.any_of(&[Feature::Bool]),
            RustType::Void | RustType::Scalar(_) => None,
            RustType::Named(name) => {
                let index = self.contents.index_of(name)?;
                let inner = self.found[index].clone()?;
                match self.contents.innermost(ty) {
                    Some(Item::Record(_) | Item::StandIn(_)) => Some(Objection {
                        feature: inner.feature,
                        reason: format!("the type `{name}`, which cannot have it"),
                        cause: inner.cause.or_else(|| Some(format!("in `{name}`, {}", inner.reason))),
                    }),
                    _ => Some(inner),
                }
            }
            RustType::Atomic(Scalar::Bool) => self.any_of(&[Feature::Atomic, Feature::AtomicBool]),
            RustType::Atomic(_) => self.any_of(&[Feature::Atomic]),
            RustType::AtomicPtr(_) => self.any_of(&[Feature::Atomic, Feature::AtomicPointer]),
            RustType::Pointer { .. } => self.any_of(&[Feature::Pointer]),
            RustType::Callback(it) if it.is_variadic => self.any_of(&[Feature::Callback, Feature::VariadicCallback]),
            RustType::Callback(it) if it.is_system => self.any_of(&[Feature::Callback, Feature::SystemCallback]),
            RustType::Callback(_) => self.any_of(&[Feature::Callback]),
            RustType::Array(element, len) => {
                self.element(element).or(self.any_of(&[Feature::LongArray]).filter(|_| *len > 32))
            }
            RustType::Packed(_) if self.derive.name() == "Unaligned" => None,
            RustType::Packed(value) => {
                self.element(value).or(self.any_of(&[Feature::PackedAtomic]).filter(|_| !self.contents.is_copy(value)))
            }
            RustType::Aligned(inner, _) => self.ty(inner).or_else(|| self.any_of(&[Feature::Wrapper])),
            RustType::ManuallyDrop(inner) => self.ty(inner),
        }
    }

    fn element(&self, ty: &RustType) -> Option<Objection> {
        let is_a_record = matches!(self.contents.innermost(ty), Some(Item::Record(_) | Item::StandIn(_)));
        let is_pod = self.contents.held_item(ty).is_some_and(|index| self.contents.is_pod.get(index) == Some(&true));
        let is_more = (is_a_record && !is_pod) || *ty == RustType::Scalar(Scalar::Bool);
        self.ty(ty).or(self.any_of(&[Feature::MoreThanNumbersInArray]).filter(|_| is_more))
    }

    fn any_of(&self, features: &[Feature]) -> Option<Objection> {
        let feature = *features.iter().find(|feature| self.features.contains(feature))?;
        Some(Objection { feature, reason: feature.in_words().into(), cause: None })
    }
}
