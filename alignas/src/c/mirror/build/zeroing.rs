//! Which records can have their holes filled with zeros.

use std::collections::HashSet;

use object::Architecture;

use crate::c::abi::shape::{self, Shape};
use crate::c::declarations::TypeId;
use crate::c::mirror::mentions::Mentions;
use crate::c::mirror::select::Selection;

pub(super) const EXCUSE: &str =
    "No zeroed padding, since the headers pass it by value, and the bytes would change its registers.";

/// The records that are, or are part of, a small one whose registers depend on its holes, and that some function takes or returns.
pub(super) struct Zeroing(HashSet<TypeId>);

impl Zeroing {
    pub(super) fn new(Selection { c, text, .. }: &Selection<'_>) -> Self {
        // These take a larger record in float registers only if it has no holes.
        let is_known = matches!(
            c.target.architecture,
            Architecture::X86_64 | Architecture::I386 | Architecture::Aarch64 | Architecture::Arm
        );
        let is_at_risk = |id: TypeId| (!is_known || c.size(id) <= Some(16)) && Shape::of_c(c, id).is_changed_by_bytes();
        let passed = Mentions::of(c, text, is_at_risk).passed;
        Self(passed.into_iter().flat_map(|id| shape::parts(c, id)).map(|(part, _)| part).collect())
    }

    pub(super) fn would_garble(&self, record: TypeId) -> bool {
        self.0.contains(&record)
    }
}
