//! Which derives each type can have, by what it holds.

use core::ops::BitOr;
use std::collections::HashMap;
use std::string::String;
use std::vec;
use std::vec::Vec;

use super::{Item, Key, Record};
use crate::c::abi::rust_type::{RustType, Scalar};

const ALWAYS: [&str; 4] = ["Clone", "Copy", "Debug", "CLayout"];

/// A set of the things that stand in the way of some derive.
#[derive(Clone, Copy, Default)]
struct Holds(u8);

impl Holds {
    const NOTHING: Self = Self(0);
    const FLOAT: Self = Self(1);
    const POINTER: Self = Self(2);
    const LONG_ARRAY: Self = Self(4);
    const UNION: Self = Self(8);
    const VECTOR: Self = Self(16);
    const ATOMIC: Self = Self(32);
    /// One that is packed, and so can be neither copied nor borrowed.
    const PACKED_ATOMIC: Self = Self(64);

    fn any(self, of: Self) -> bool {
        self.0 & of.0 != 0
    }

    fn packed(self) -> Self {
        if self.any(Self::ATOMIC) { self | Self::PACKED_ATOMIC } else { self }
    }

    fn allows(self, derive: &str) -> bool {
        let incomparable = Self::UNION | Self::VECTOR | Self::ATOMIC;
        !self.any(match last_name(derive) {
            "Clone" | "Copy" => Self::ATOMIC,
            "Debug" => Self::PACKED_ATOMIC,
            "PartialEq" | "PartialOrd" => incomparable,
            "Eq" | "Ord" | "Hash" => incomparable | Self::FLOAT,
            "Default" => Self::UNION | Self::VECTOR | Self::POINTER | Self::LONG_ARRAY,
            "Serialize" | "Deserialize" => incomparable | Self::POINTER | Self::LONG_ARRAY,
            _ => Self::NOTHING,
        })
    }
}

impl BitOr for Holds {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

fn last_name(path: &str) -> &str {
    path.rsplit("::").next().unwrap_or(path)
}

/// Gives each type the derives that it can have, with the caller's last. A union wraps its fields that are not `Copy`.
pub(in crate::c::mirror) fn assign(items: &mut [Item], extra: &[String]) {
    let mut wanted: Vec<&str> = ALWAYS.into();
    for derive in extra {
        if !wanted.contains(&derive.as_str()) && !ALWAYS.contains(&last_name(derive)) {
            wanted.push(derive);
        }
    }
    let contents = Contents::of(items);
    for (item, holds) in items.iter_mut().zip(&contents.of_item) {
        let mut derives: Vec<String> = wanted.iter().filter(|it| holds.allows(it)).map(|&it| it.into()).collect();
        match item {
            Item::Record(record) if record.head.is_union => {
                // It has an impl of its own.
                derives.retain(|derive| derive != "Debug");
                record.head.derives = derives;
                for (field, _) in &mut record.fields {
                    if !contents.of_type(&field.ty).allows("Copy") {
                        field.ty = RustType::ManuallyDrop(field.ty.clone().into());
                    }
                }
            }
            Item::Record(record) => record.head.derives = derives,
            Item::StandIn(stand_in) => stand_in.derives = derives,
            _ => {}
        }
    }
}

struct Contents {
    index_of: HashMap<String, usize>,
    of_item: Vec<Holds>,
}

impl Contents {
    /// The stack is its own, since records nest without limit.
    fn of(items: &[Item]) -> Self {
        let mut contents = Self { index_of: HashMap::new(), of_item: vec![Holds::NOTHING; items.len()] };
        for (index, item) in items.iter().enumerate() {
            if let Key::Type(name) = item.key() {
                contents.index_of.insert(name.into(), index);
            }
        }
        // Each item comes up twice: to have its parts examined, and then itself.
        let mut pending: Vec<(usize, bool)> = (0..items.len()).map(|index| (index, false)).collect();
        let mut is_started = vec![false; items.len()];
        while let Some((index, are_parts_done)) = pending.pop() {
            if are_parts_done {
                contents.of_item[index] = contents.examine(&items[index]);
            } else if !core::mem::replace(&mut is_started[index], true) {
                pending.push((index, true));
                pending
                    .extend(items[index].types().into_iter().filter_map(|ty| Some((contents.held_item(ty)?, false))));
            }
        }
        contents
    }

    fn held_item(&self, ty: &RustType) -> Option<usize> {
        match ty {
            RustType::Named(name) => self.index_of.get(name).copied(),
            RustType::Array(inner, _) | RustType::Packed(inner) | RustType::Aligned(inner, _) => self.held_item(inner),
            _ => None,
        }
    }

    fn examine(&self, item: &Item) -> Holds {
        let holds = item.types().into_iter().fold(Holds::NOTHING, |holds, ty| holds | self.of_type(ty));
        match item {
            Item::Record(Record { head, .. }) => {
                let holds = if head.packing.is_some() { holds.packed() } else { holds };
                if head.is_union { holds | Holds::UNION } else { holds }
            }
            // Its bytes may be a float's.
            Item::StandIn(_) => holds | Holds::FLOAT,
            Item::Vector { .. } => Holds::VECTOR,
            _ => holds,
        }
    }

    fn of_type(&self, ty: &RustType) -> Holds {
        match ty {
            RustType::Scalar(Scalar::Float { .. }) => Holds::FLOAT,
            RustType::Void | RustType::Scalar(_) => Holds::NOTHING,
            RustType::Named(_) => self.held_item(ty).map_or(Holds::NOTHING, |index| self.of_item[index]),
            RustType::Atomic(_) | RustType::AtomicPtr(_) => Holds::ATOMIC,
            RustType::Array(element, 33..) => self.of_type(element) | Holds::LONG_ARRAY,
            RustType::Pointer { .. } | RustType::Callback(_) => Holds::POINTER,
            RustType::Packed(value) => self.of_type(value).packed(),
            RustType::Array(inner, _) | RustType::Aligned(inner, _) | RustType::ManuallyDrop(inner) => {
                self.of_type(inner)
            }
        }
    }
}
