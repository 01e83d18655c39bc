//! Compares the records' layouts, which takes alignments that only the compiler can tell.

use std::format;
use std::vec::Vec;

use super::Comparison;
use super::records::Pair;
use super::types::Difference;
use crate::c::Error;
use crate::c::check::measured::Measured;
use crate::c::probe::Probe;
use crate::c::reading::Reading;

impl Comparison<'_> {
    /// Asks for the alignments that the first run did not give, and reports the layouts that differ.
    pub(super) fn compare_layouts(&mut self, probe: &Probe<'_>, reading: &Reading) -> Result<(), Error> {
        let (c, mut compared) = (self.c, core::mem::take(&mut self.compared));
        for (pair, measured) in &mut compared {
            measured.align = pair.known.as_ref().map_or(pair.outer.align as u64, |(align, _)| *align);
        }
        // The members' alignments tell the cure, and how AArch64 passes the record.
        let question = |(pair, measured): &(Pair<'_>, Measured)| {
            let is_settled = pair.known.is_some()
                && measured.differences(pair.outer).is_empty()
                && !self.may_be_passed_otherwise(pair);
            (!is_settled && !pair.is_anonymous).then_some((c.bare_id(pair.ty), true))
        };
        let alignments =
            c.alignments(probe, &reading.named_roots(), &compared.iter().filter_map(question).collect::<Vec<_>>())?;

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
                // Rust repeats a typedef's request on each field, where the holder's layout shows it.
                let by_typedef = c.typedef_request(pair.ty);
                let is_on_the_field =
                    pair.is_held && by_typedef.is_some() && by_typedef != Some(pair.outer.align as u64);
                measured.align = match by_typedef {
                    Some(_) if is_on_the_field && pair.record.name.own.is_empty() => pair.rust.align as u64,
                    Some(request) if !is_on_the_field => request,
                    _ => own,
                };
            }
            for member in &mut measured.members {
                member.align = alignments.of_member.get(&(id, member.field.c_name())).copied().unwrap_or(1);
            }
            // An `Aligned` field may also stand for a request on the member.
            let is_request = pair.known.is_none() && pair.is_held && pair.outer.size == pair.rust.size;
            let rust = if is_request && measured.align == pair.rust.align as u64 { pair.rust } else { pair.outer };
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
