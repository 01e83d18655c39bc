//! Compares the records' layouts, which takes alignments that only the compiler can tell.

use std::collections::HashMap;
use std::format;
use std::vec::Vec;

use object::Architecture;

use super::Comparison;
use super::difference::{Difference, Usage};
use super::records::Pair;
use crate::TypeLayout;
use crate::c::Error;
use crate::c::check::cure;
use crate::c::check::measured::Measured;
use crate::c::compiler::probe::Probe;
use crate::c::declarations::{Questions, Reading, Root, TypeId};

impl Comparison<'_> {
    /// Asks for the alignments that the first run did not give, and reports the layouts that differ.
    pub(super) fn compare_layouts(&mut self, probe: &Probe<'_>, reading: &Reading) -> Result<(), Error> {
        let (c, mut compared) = (self.c, core::mem::take(&mut self.compared));
        let is_plain = |root: &&Root| c.typedef_request(root.ty).is_none();
        let mut of_record: HashMap<TypeId, u64> =
            reading.roots.iter().filter(is_plain).map(|root| (c.bare_id(root.ty), root.align)).collect();
        // The members' alignments tell the cure, and how ARM passes the record.
        let question = |(pair, measured): &mut (Pair<'_>, Measured)| {
            let agrees =
                self.align(pair, measured, &of_record).is_some_and(|rust| measured.differences(rust).is_empty());
            let is_settled = pair.is_anonymous || (agrees && !self.may_be_passed_otherwise(pair));
            (!is_settled).then_some(c.bare_id(pair.ty))
        };
        let mut records: Vec<TypeId> = compared.iter_mut().filter_map(question).collect();
        let passed: Vec<TypeId> = self.passed.iter().map(|passed| c.bare_id(passed.passage.ty)).collect();
        if c.target.architecture == Architecture::Arm {
            records.extend(&passed);
        }
        let alignments =
            c.measure(probe, &reading.named_roots(), &Questions { records, passed, others: Vec::new() })?;
        of_record.extend(&alignments.of_record);

        for (pair, mut measured) in compared {
            let (id, path) = (c.bare_id(pair.ty), || self.report.path(pair.place));
            let Some(rust) = self.align(&pair, &mut measured, &of_record) else {
                let difference =
                    Difference::unseen("the alignment of a type that C cannot name", "give it a tag or a typedef in C");
                self.report_difference(
                    pair.place,
                    difference,
                    (c.in_c(pair.ty, ""), format!("{}", pair.outer.name())),
                    pair.ty,
                );
                continue;
            };
            for member in &mut measured.members {
                member.align = alignments.of_member.get(&(id, member.field.c_name())).copied().unwrap_or(1);
            }
            let paragraph = match &pair.known {
                Some((_, c_type)) => {
                    cure::paragraph(&measured, rust, &format!("`{}`", rust.name()), c_type, self.is_generated)
                }
                None if measured.differences(rust).is_empty() => None,
                None => cure::paragraph(
                    &measured,
                    rust,
                    &format!("`{}`, at `{}`,", rust.name(), path()),
                    &c.in_c(pair.ty, ""),
                    self.is_generated,
                ),
            };
            if paragraph.is_none() && self.may_be_passed_otherwise(&pair) {
                self.compare_requests(&pair, &alignments);
            }
            self.report.add_paragraph(paragraph);
        }
        self.compare_passing(&alignments);
        Ok(())
    }

    /// Fills in C's alignment if it is known, and returns the Rust type whose numbers should be C's.
    fn align(
        &self,
        pair: &Pair<'_>,
        measured: &mut Measured,
        of_record: &HashMap<TypeId, u64>,
    ) -> Option<&'static TypeLayout> {
        measured.align = match (&pair.known, self.c.typedef_request(pair.ty)) {
            (Some((align, _)), _) => *align,
            // Nothing can name it, and its holder's layout shows its alignment.
            _ if pair.is_anonymous => pair.outer.align as u64,
            (_, Some(request)) if pair.usage == Usage::Pointee || request == pair.outer.align as u64 => request,
            // Rust repeats the request on each field, and C has no other name by which to ask.
            (_, Some(_)) if pair.record.name.own.is_empty() => pair.rust.align as u64,
            _ => *of_record.get(&self.c.bare_id(pair.ty))?,
        };
        // A wrapper may stand for the member's request or packing instead of the record's.
        let is_excused = match pair.usage {
            Usage::Held => pair.known.is_none() && pair.outer.size == pair.rust.size,
            Usage::Pointee => pair.outer.align < pair.rust.align,
            Usage::Passed(_) => false,
        };
        Some(if is_excused && measured.align != pair.outer.align as u64 { pair.rust } else { pair.outer })
    }
}
