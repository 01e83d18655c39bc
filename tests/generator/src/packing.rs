//! Decides which fields of a packed type are wrapped in `Packed<T>`.

use crate::{Aggregate, Kind};

/// Wraps each field that some target might misalign within the type.
pub(crate) fn wrap_the_misaligned(ty: &mut Aggregate) {
    let Some(packing) = ty.packing else { return };
    let requests = || ty.fields.iter().flat_map(|field| &field.requests).chain(&ty.requests);
    let has_numbers = requests().all(|request| request.is_plain);
    let least_align = requests().map(|request| request.min).fold(packing, usize::max);
    let raised = if has_numbers { requests().map(|request| request.max).fold(packing, usize::max) } else { usize::MAX };

    // It divides the end of the fields so far, on every target.
    let mut divisor = usize::MAX;
    for field in &mut ty.fields {
        let in_rust = field.ty.bounds.max_align.min(raised);
        let is_aligned =
            in_rust <= divisor.max(field.bounds(ty.packing).min_align) && (has_numbers || in_rust <= least_align);
        field.is_wrapped |= in_rust > packing && !is_aligned;
        if ty.kind != Kind::Union {
            divisor = divisor.max(field.bounds(ty.packing).min_align).min(field.ty.bounds.min_align);
        }
    }
}
