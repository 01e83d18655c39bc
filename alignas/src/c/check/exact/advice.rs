//! Reports a difference, with the Rust type that would cure it.

use std::format;
use std::string::String;

use super::difference::Difference;
use super::report::Place;
use super::{Comparison, peer};
use crate::c::abi::counterpart::{self, Vocabulary};
use crate::c::abi::passing::Passage;
use crate::c::abi::rust_type::{RustType, Style};
use crate::c::abi::shape;
use crate::c::declarations::{Declarations, Measurements, Type, TypeId};
use crate::c::names;

impl Comparison<'_> {
    pub(super) fn report_difference(
        &mut self,
        place: Place,
        difference: Difference,
        sides: (String, String),
        c: TypeId,
    ) {
        let cure = difference.cure.unwrap_or_else(|| match self.spell_in_rust(c) {
            Some(rust) => format!("make it `{rust}`"),
            None => match self.c.in_c(c, "") {
                name if name.split([' ', '*']).all(|word| word.is_empty() || names::is_identifier(word)) => {
                    format!("give it `#[c_layout(c_type = \"{name}\")]`, and a type with that layout")
                }
                _ => {
                    "give it a type with the same members, or with the same layout and `#[c_layout(unchecked)]`".into()
                }
            },
        });
        self.report.add(place, &difference.what, sides, &cure);
        if difference.is_unseen {
            self.report.was_unseen();
        }
    }

    pub(super) fn spell_in_rust(&self, id: TypeId) -> Option<String> {
        let rust = match peer::address(self.c, id) {
            Some(integer) => integer,
            None => counterpart::of(self.c, id, true, &NamesOfC(self.c))?,
        };
        Some(rust.spelled(Style::Short))
    }
}

/// Records go by their C names, and enums by their integers.
struct NamesOfC<'a>(&'a Declarations);

impl Vocabulary for NamesOfC<'_> {
    type Name = String;

    fn leaf(&self, id: TypeId, _is_held: bool) -> Option<RustType> {
        let c = self.0;
        let leaf = match *c.bare(id) {
            Type::Void => Some(RustType::Void),
            Type::Base { .. } => counterpart::scalar(c, id).map(RustType::Scalar),
            Type::Enum(_) => counterpart::enumeration(c, id).map(RustType::Scalar),
            Type::Vector { .. } => counterpart::vector(c, id).map(RustType::Named),
            Type::Atomic(value) => counterpart::atomic(c, value, self),
            Type::Record(_) if !c.is_built_in(c.bare_id(id)) => {
                c.own_name(id).filter(|name| names::is_identifier(name)).map(|name| RustType::Named(name.into()))
            }
            _ => None,
        };
        Some(peer::with_size(leaf?, c.size(id)))
    }

    /// The user's own type for it is still to be checked.
    fn can_pass(&self, Passage { ty: record, .. }: Passage) -> bool {
        let c = self.0;
        c.is_passed_by_address(record, &Measurements::default()) != Some(true)
            && shape::parts(c, record).iter().all(|&(part, _)| counterpart::is_native(c, part))
    }
}
