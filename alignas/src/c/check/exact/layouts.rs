//! Compares the records' layouts, which takes alignments that only the compiler can tell.

use std::format;
use std::vec::Vec;

use super::Comparison;
use super::records::Pair;
use super::types::{Difference, Usage};
use crate::c::Error;
use crate::c::check::measured::Measured;
use crate::c::probe::Probe;
use crate::c::reading::Reading;

impl Comparison<'_> {
    /// Asks for the alignments that the first run did not give, and reports the layouts that differ.
    pub(super) fn compare_layouts(&mut self, probe: &Probe<'_>, reading: &Reading) -> Result<(), Error> {
        let (c, mut compared) = (self.c, core::mem::take(&mut self.compared));
        for (pair, measured) in &mut compared {
            measured.align = pair.known.as_ref().map_or(pair.rust.align as u64, |(align, _)| *align);
        }
        // The members' alignments tell the cure, and how AArch64 passes the record.
        let question = |(pair, measured): &(Pair<'_>, Measured)| {
            let is_settled = pair.known.is_some()
                && measured.differences(pair.outer).is_empty()
                && !self.may_be_passed_otherwise(pair);
            (!is_settled && !pair.is_anonymous).then_some((c.bare_id(pair.ty), true))
        };
        let alignments = c.alignments(
            probe,
            &reading.named_roots(),
            &compared.iter().filter_map(question).collect::<Vec<_>>(),
            &[],
        )?;

        for (pair, mut measured) in compared {
            let (id, path) = (c.bare_id(pair.ty), || self.report.path(pair.place));
            if pair.known.is_none() && !pair.is_anonymous {
                let Some(&own) = alignments.of_record.get(&id) else {
                    let difference = Difference::unseen(
                        "the alignment of a type that C cannot name",
                        "give it a tag or a typedef in C",
                    );
                    self.report_difference(
                        pair.place,
                        difference,
                        (c.in_c(pair.ty, ""), format!("{}", pair.outer.name())),
                        pair.ty,
                    );
                    continue;
                };
                measured.align = match c.typedef_request(pair.ty) {
                    Some(request) if pair.usage == Usage::Pointee || request == pair.outer.align as u64 => request,
                    // Rust repeats the request on each field, and C has no other name by which to ask.
                    Some(_) if pair.record.name.own.is_empty() => pair.rust.align as u64,
                    _ => own,
                };
            }
            if pair.is_anonymous {
                measured.align = pair.outer.align as u64;
            }
            for member in &mut measured.members {
                member.align = alignments.of_member.get(&(id, member.field.c_name())).copied().unwrap_or(1);
            }
            // A wrapper may stand for the member's request or packing instead of the record's.
            let is_excused = match pair.usage {
                Usage::Held => pair.known.is_none() && pair.outer.size == pair.rust.size,
                Usage::Pointee => pair.outer.align < pair.rust.align,
                Usage::Passed => false,
            };
            let rust = if is_excused && measured.align != pair.outer.align as u64 { pair.rust } else { pair.outer };
            let paragraph = match &pair.known {
                Some((_, c_type)) => measured.paragraph(rust, &format!("`{}`", rust.name()), c_type),
                None if measured.differences(rust).is_empty() => None,
                None => measured.paragraph(rust, &format!("`{}`, at `{}`,", rust.name(), path()), &c.in_c(pair.ty, "")),
            };
            if paragraph.is_none() && self.may_be_passed_otherwise(&pair) {
                self.compare_passing(&pair, &alignments);
            }
            self.report.add_paragraph(paragraph);
        }
        Ok(())
    }
}
