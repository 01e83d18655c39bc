//! Finds the records that are passed by value differently, although their layouts agree.

use std::format;
use std::string::ToString;

use super::Comparison;
use super::difference::Difference;
use super::records::Pair;
use super::report::Place;
use crate::TypeLayout;
use crate::c::abi::arm;
use crate::c::abi::passing::{self, Agreement, Passage, REGISTER_PAIR};
use crate::c::abi::shape::Shape;
use crate::c::declarations::{Flat, Measurements};

const POINTER: &str = "pass a pointer on both sides";

/// A value that a callback takes or returns.
pub(super) struct Passed {
    pub(super) rust: &'static TypeLayout,
    pub(super) passage: Passage,
    pub(super) place: Place,
}

impl Comparison<'_> {
    pub(super) fn compare_passing(&mut self, answers: &Measurements<'_>) {
        // Types that differ are passed differently as a matter of course.
        let (c, foreign, types_agree) = (self.c, self.foreign, self.report.len() == 0);
        for Passed { rust, passage, place } in core::mem::take(&mut self.passed) {
            let (ty, shape) = (passage.ty, Shape::of_rust(rust, c, &|name| foreign[name].ty));
            let is_even =
                if arm::COUNTS_REPR_ALIGN { rust.align as u64 >= arm::EVEN } else { arm::has_even_field(rust) };
            let difference = match passing::compare(c, answers, ty, &shape) {
                Agreement::ByAddress => Difference::new("C++ passes this class by address").cured_by(POINTER),
                Agreement::InOtherRegisters if types_agree => Difference::new(
                    "it is passed by value in other registers",
                )
                .cured_by(format!("give it all of C's members with their own types, and no other bytes, or {POINTER}")),
                Agreement::Unknown(what) if types_agree => Difference::unseen(what, POINTER),
                _ if types_agree && arm::may_be_misplaced(c, answers, passage, is_even) => {
                    Difference::new("32-bit ARM may start it in another register, or elsewhere on the stack").cured_by(
                        format!("{POINTER}; unless it holds only floats, a request on the first field in both languages will also do"),
                    )
                }
                _ => continue,
            };
            self.report_difference(place, difference, (c.in_c(ty, ""), rust.name().to_string()), ty);
        }
    }

    pub(super) fn may_be_passed_otherwise(&self, pair: &Pair<'_>) -> bool {
        let (size, align) = (pair.outer.size as u64, pair.outer.align as u64);
        !pair.is_anonymous && passing::depends_on_where_the_request_stands(self.c, pair.ty, size, align)
    }

    /// Reports a request that is on a member on one side only.
    pub(super) fn compare_requests(&mut self, pair: &Pair<'_>, alignments: &Measurements<'_>) {
        let (c, id) = (self.c, self.c.bare_id(pair.ty));
        let is_strict = |Flat { member, .. }: &Flat<'_>| match member.name.as_str() {
            "" => {
                member.request.or_else(|| c.record(member.ty)?.request).is_some_and(|request| request >= REGISTER_PAIR)
            }
            _ if member.width.is_some() => c.size(member.ty) == Some(REGISTER_PAIR),
            name => alignments.of_member.get(&(id, name)).is_some_and(|&align| align >= REGISTER_PAIR),
        };
        let strict = c.flattened(pair.record).into_iter().find(is_strict);
        let (name, is_packed) = (pair.outer.name(), pair.rust.record().is_some_and(|record| record.packing.is_some()));
        let (sides, cure) = match (strict, pair.outer.strictest_member() as u64 >= REGISTER_PAIR) {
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
}
