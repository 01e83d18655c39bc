//! Finds the small records that AArch64 passes differently, although their layouts agree.
//!
//! Its standard gives a record of 16 bytes an even pair of registers if a member has alignment 16. A request on the
//! record's head does not count. Apple and Windows go by the record's own alignment instead.

use std::format;

use object::{Architecture, BinaryFormat};

use super::Comparison;
use super::records::Pair;
use crate::TypeLayout;
use crate::c::declarations::{Alignments, BaseClass, Flat, Type, TypeId};

const PAIR: u64 = 16;

impl Comparison<'_> {
    pub(super) fn may_be_passed_otherwise(&self, pair: &Pair<'_>) -> bool {
        let target = self.c.target;
        (target.architecture, target.format) == (Architecture::Aarch64, BinaryFormat::Elf)
            && (pair.outer.size as u64, pair.outer.align as u64) == (PAIR, PAIR)
            && !pair.is_anonymous
            // These travel in floating-point registers.
            && self.homogeneous(pair.ty).is_none()
    }

    pub(super) fn compare_passing(&mut self, pair: &Pair<'_>, alignments: &Alignments<'_>) {
        let (c, id) = (self.c, self.c.bare_id(pair.ty));
        let is_strict = |Flat { member, .. }: &Flat<'_>| match member.name.as_str() {
            "" => member.request.or_else(|| c.record(member.ty)?.request).is_some_and(|request| request >= PAIR),
            _ if member.width.is_some() => c.size(member.ty) == Some(PAIR),
            name => alignments.of_member.get(&(id, name)).is_some_and(|&align| align >= PAIR),
        };
        let strict = c.flattened(pair.record).into_iter().find(is_strict);
        let (name, is_packed) = (pair.outer.name(), pair.rust.record().is_some_and(|record| record.packing.is_some()));
        let (sides, cure) = match (strict, has_strict_member(pair.outer.through_newtypes())) {
            (Some(Flat { member, .. }), false) => (
                (format!("alignas(16) {}", c.member_in_c(member)), format!("#[alignas(16)] {name}")),
                "move the request from the type to its first field",
            ),
            (None, true) => (
                (
                    format!("__attribute__((aligned(16))) {}", c.in_c(pair.ty, "")),
                    format!("{name} {{ #[alignas(16)] .. }}"),
                ),
                if is_packed {
                    "remove `packed`, wrap the fields' types in `Packed<T>`, and keep only `#[alignas(16)]` on the type"
                } else {
                    "make `#[alignas(16)]`, with the number, on the type its only request of 16"
                },
            ),
            _ => return,
        };
        let what = "AArch64 passes it by value in other registers, since only one side has its request on a member";
        self.report.add(pair.place, what, sides, cure);
    }

    /// The size of the floats or vectors that the type consists of without padding, if they are all alike.
    fn homogeneous(&self, id: TypeId) -> Option<(bool, u64)> {
        let (c, size) = (self.c, self.c.size(id)?);
        match c.bare(id) {
            Type::Base { class: BaseClass::Float, .. } => Some((false, size)),
            Type::Base { class: BaseClass::Complex, .. } => Some((false, size / 2)),
            Type::Vector { .. } => Some((true, size)),
            Type::Array { element, len: Some(1..) } => self.homogeneous(*element),
            Type::Record(record) => {
                let unit = self.homogeneous(record.members.first()?.ty).filter(|(_, unit)| size <= 4 * unit)?;
                let sizes = record.members.iter().map(|member| c.size(member.ty).unwrap_or(0));
                let filled = if record.is_union { sizes.max()? } else { sizes.sum() };
                (filled == size && record.members.iter().all(|it| self.homogeneous(it.ty) == Some(unit)))
                    .then_some(unit)
            }
            _ => None,
        }
    }
}

fn has_strict_member(rust: &TypeLayout) -> bool {
    let on_member = rust.definition().map_or(0, |definition| definition.request.on_member);
    let fields = rust.fields().iter().map(|field| field.natural_align().max(field.request().unwrap_or(1)));
    fields.fold(on_member, usize::max) as u64 >= PAIR
}
