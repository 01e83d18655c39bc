//! Compares the members of a struct or a union.

use std::collections::HashMap;
use std::format;
use std::string::String;
use std::vec::Vec;

use super::coverage::Coverage;
use super::difference::{Difference, Usage};
use super::report::Place;
use super::{Comparison, Identity};
use crate::c::check::measured::{Measured, MeasuredMember, compared_size, unwrapped, visible_fields};
use crate::c::declarations::{Flat, Obstacle, Record, Type, TypeId};
use crate::c::names;
use crate::c::names::rust::Namespace;
use crate::layout::describe::{Form, Kind};
use crate::{FieldLayout, TypeLayout};

/// A Rust record, and the C record that it stands for.
pub(super) struct Pair<'a> {
    /// With its wrappers, which count for the size and the alignment.
    pub(super) outer: &'static TypeLayout,
    pub(super) rust: &'static TypeLayout,
    /// With its typedefs.
    pub(super) ty: TypeId,
    pub(super) record: &'a Record,
    pub(super) place: Place,
    pub(super) usage: Usage,
    pub(super) is_anonymous: bool,
    /// The alignment and the name of a type that the user listed.
    pub(super) known: Option<(u64, String)>,
}

/// Where a field's path leads.
struct Found<'a> {
    flat: Flat<'a>,
    /// The member's own, or after a subscript that of its element.
    ty: TypeId,
}

impl<'a> Comparison<'a> {
    /// `None` unless both are complete records.
    pub(super) fn pair(&self, outer: &'static TypeLayout, ty: TypeId, place: Place) -> Option<Pair<'a>> {
        let record = self.c.record(ty).filter(|record| record.size.is_some())?;
        let rust = unwrapped(outer, &record.name.own);
        let is_record = rust.record().is_some() || matches!(rust.kind, Kind::Packed(_));
        is_record.then_some(Pair {
            outer,
            rust,
            ty,
            record,
            place,
            usage: Usage::Held,
            is_anonymous: false,
            known: None,
        })
    }

    /// Has a nested record compared later, unless it already is.
    pub(super) fn postpone(&mut self, pair: Pair<'a>) {
        if self.is_new(&pair) {
            self.pending.push_back(pair);
        }
    }

    pub(super) fn is_new(&mut self, pair: &Pair<'_>) -> bool {
        // A typedef that aligns makes another type of it.
        let c = if self.c.typedef_request(pair.ty).is_some() { pair.ty } else { self.c.bare_id(pair.ty) };
        // What a wrapper is excused for depends on where it stands.
        let usage = Some(pair.usage)
            .filter(|_| c != self.c.bare_id(pair.ty) || !core::ptr::eq(pair.outer.through_newtypes(), pair.rust));
        self.seen.insert((Identity::new(pair.outer, pair.rust), c, usage))
    }

    /// Reports all but the layout. The alignments in the result are still to be filled in.
    pub(super) fn compare_members(&mut self, pair: &Pair<'a>) -> Measured {
        let (c, reported) = (self.c, self.report.len());
        let mut measured =
            Measured { size: pair.record.size.unwrap_or(0), align: 0, members: Vec::new(), is_complete: false };
        let flattened = c.flattened(pair.record);
        let records =
            flattened.iter().filter(|flat| flat.member.name.is_empty()).filter_map(|flat| c.record(flat.member.ty));
        if records.chain([pair.record]).any(|record| record.obstacle == Some(Obstacle::VirtualBase)) {
            let difference = Difference::unseen(
                "where a virtual base class stands",
                "share the class through a pointer to `c_void`",
            );
            self.report_difference(
                pair.place,
                difference,
                (c.in_c(pair.ty, ""), format!("{}", pair.rust.name())),
                pair.ty,
            );
            return measured;
        }
        // The struct that a generated header has for `Packed<T>`.
        if let (Kind::Packed(value), [only]) = (pair.rust.kind, &pair.record.members[..]) {
            if let Err(difference) = self.compare_types(value, only.ty, pair.place, Usage::Held) {
                self.report_difference(
                    pair.place,
                    difference,
                    (c.member_in_c(only), format!("{}", value.name())),
                    only.ty,
                );
            }
            return measured;
        }

        // A derived class comes after its bases, and hides their members.
        let by_name: HashMap<&str, Flat<'a>> =
            flattened.iter().map(|flat| (flat.member.name.as_str(), *flat)).collect();
        let (mut coverage, mut unmatched) = (Coverage::new(c, pair.rust), Vec::new());
        for field in visible_fields(pair.rust) {
            let place = self.report.field(pair.place, field.name());
            let path = self.macros.paths.get(field.c_name()).map_or(field.c_name(), String::as_str);
            let direct = |path: &str| self.find(&by_name, path, &mut coverage);
            let found = Some(field.c_name())
                .filter(|_| field.0.is_checked)
                .into_iter()
                .flat_map(|own| [own, path])
                .find_map(direct);
            if let Some(found) = found {
                measured.members.push(self.compare_member(field, &found, place));
            } else if let Some(flat) = self.anonymous_member(field, &flattened, &coverage) {
                coverage.name(flat);
                if let Some(nested) = self.pair(field.ty(), flat.member.ty, place) {
                    self.postpone(Pair { is_anonymous: true, ..nested });
                }
                measured.members.push(self.measure(field, flat.bit_offset, flat.member.ty));
            } else if field.0.is_checked {
                self.unknown_paths.insert(field.c_name());
                unmatched.push((field, place));
            } else {
                coverage.stand_in(field);
            }
        }
        let mut missing = coverage.missing(pair.record);
        for (field, place) in unmatched {
            let bits = 8 * field.offset() as u64..8 * (field.offset() + field.ty().size) as u64;
            let is_it = |(flat, _): &(Flat<'_>, String)| {
                flat.member.width.is_none() && c.bits(flat.member, flat.bit_offset) == bits
            };
            let Some((flat, path)) = missing.iter().position(is_it).map(|index| missing.remove(index)) else {
                let cure = "remove it, give its C name with `#[c_layout(name = \"..\")]`, or mark it \
                            `#[c_layout(unchecked)]` if it stands for padding or bit-fields";
                self.report.add(place, "C lacks this member", (String::new(), in_rust(field)), cure);
                continue;
            };
            let sides = (c.member_in_c(flat.member), in_rust(field));
            self.report.add(
                place,
                &format!("C lacks this member, but has `{path}` in its place"),
                sides,
                &format!("give it `#[c_layout(name = {path:?})]`"),
            );
            measured.members.push(self.compare_member(field, &Found { flat, ty: flat.member.ty }, place));
        }
        for (flat, path) in missing {
            self.report_missing(pair.place, flat, &path);
        }
        measured.is_complete = self.report.len() == reported;
        measured
    }

    fn report_missing(&mut self, place: Place, Flat { member, bit_offset }: Flat<'_>, path: &str) {
        let bits = self.c.bits(member, bit_offset);
        let (first, last) = (bits.start / 8, bits.end.saturating_sub(1) / 8);
        let named = if path == member.name { String::new() } else { format!(", with `#[c_layout(name = {path:?})]`") };
        let (what, cure) = match self.spell_in_rust(member.ty) {
            _ if member.width.is_some() => (
                format!("the bit-field `{path}`"),
                format!("cover bytes {first}..={last} with a field that is `#[c_layout(unchecked)]`"),
            ),
            Some(ty) => (
                format!("`{path}`"),
                format!("add `{}: {ty}` at offset {first}{named}", Namespace::new("").claim(&path.replace('.', "_"))),
            ),
            None => (format!("`{path}`"), format!("add a field for it at offset {first}{named}")),
        };
        self.report.add(place, &format!("Rust lacks {what}"), (self.c.member_in_c(member), String::new()), &cure);
    }

    fn compare_member(&mut self, field: &'static FieldLayout, found: &Found<'_>, place: Place) -> MeasuredMember {
        let (Flat { member, bit_offset }, ty) = (found.flat, found.ty);
        let outcome = match member.width {
            Some(_) => Err(Difference::new("a bit-field in C, a whole field in Rust")
                .cured_by("hold the bit-fields' bytes in a field that is `#[c_layout(unchecked)]`")),
            None => self.compare_types(field.ty(), ty, place, Usage::Held),
        };
        if let Err(difference) = outcome {
            self.report_difference(place, difference, (self.c.member_in_c(member), in_rust(field)), ty);
        }
        self.measure(field, if member.width.is_some() { 8 * field.offset() as u64 } else { bit_offset }, ty)
    }

    fn measure(&self, field: &'static FieldLayout, bit_offset: u64, ty: TypeId) -> MeasuredMember {
        // A type that differs in size has been reported, or will be if it is a record.
        let size = (self.c.size(ty) == Some(field.ty().size as u64)).then_some(compared_size(field) as u64);
        MeasuredMember { field, offset: bit_offset / 8, size, align: 1 }
    }

    /// Follows a path such as `u.words[2]`.
    fn find(&self, by_name: &HashMap<&str, Flat<'a>>, path: &str, coverage: &mut Coverage<'a>) -> Option<Found<'a>> {
        let mut entered = Vec::new();
        let mut found: Option<Found<'a>> = None;
        for segment in path.split(['.', '[']) {
            entered.extend(found.as_ref().map(|found| found.flat));
            found = Some(match (found, segment.strip_suffix(']')) {
                (None, _) => by_name.get(segment).map(|&flat| Found { flat, ty: flat.member.ty })?,
                (Some(Found { flat, ty }), Some(index)) => {
                    let (&Type::Array { element, len }, index) = (self.c.bare(ty), index.parse::<u64>().ok()?) else {
                        return None;
                    };
                    let start =
                        index.checked_mul(8 * self.c.size(element)?).filter(|_| len.is_none_or(|len| index < len))?;
                    Found { flat: Flat { bit_offset: flat.bit_offset.checked_add(start)?, ..flat }, ty: element }
                }
                (Some(Found { flat: outer, ty }), None) => {
                    let inner =
                        self.c.flattened(self.c.record(ty)?).into_iter().rfind(|flat| flat.member.name == segment)?;
                    Found {
                        flat: Flat { bit_offset: outer.bit_offset + inner.bit_offset, ..inner },
                        ty: inner.member.ty,
                    }
                }
            });
        }
        let found = found?;
        coverage.enter(entered);
        coverage.reach(found.flat.bit_offset..found.flat.bit_offset + 8 * self.c.size(found.ty).unwrap_or(0));
        if !path.ends_with(']') {
            coverage.name(found.flat);
        }
        Some(found)
    }

    /// The anonymous member or base class that a field of a record type stands for: one with some of the same names.
    fn anonymous_member(
        &self,
        field: &FieldLayout,
        flattened: &[Flat<'a>],
        coverage: &Coverage<'a>,
    ) -> Option<Flat<'a>> {
        let rust = unwrapped(field.ty(), "");
        let is_union = rust.record()?.form == Form::Union;
        let candidates =
            flattened.iter().filter(|flat| flat.member.name.is_empty() && !coverage.is_within_a_named(flat));
        let candidates = candidates.filter_map(|flat| Some((*flat, self.c.record(flat.member.ty)?)));
        let shares_a_name = |(_, record): &(Flat<'a>, &Record)| {
            self.c
                .flattened(record)
                .iter()
                .any(|flat| !flat.member.name.is_empty() && has_name(rust, &flat.member.name))
        };
        let unlikeness = |(flat, record): &(Flat<'a>, &Record)| {
            (
                record.is_union != is_union,
                record.size != Some(rust.size as u64),
                flat.bit_offset != 8 * field.offset() as u64,
            )
        };
        candidates.filter(shares_a_name).min_by_key(unlikeness).map(|(flat, _)| flat)
    }
}

fn in_rust(field: &FieldLayout) -> String {
    format!("{}: {}", field.name(), field.ty().name())
}

/// Whether the record has a field of this name, perhaps in one that stands for an anonymous member.
fn has_name(rust: &TypeLayout, name: &str) -> bool {
    visible_fields(rust).any(|field| match field.0.is_checked {
        true => names::in_path(field.c_name()).next() == Some(name),
        false => has_name(unwrapped(field.ty(), ""), name),
    })
}
