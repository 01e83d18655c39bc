//! The pieces of `padding = zeroed`.

use core::alloc::Layout;

use super::{Marker, at_most};

/// Hidden bytes. They start as zeros, but any value is valid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(
    feature = "zerocopy",
    derive(zerocopy::FromBytes, zerocopy::Immutable, zerocopy::IntoBytes, zerocopy::KnownLayout, zerocopy::Unaligned)
)]
#[repr(transparent)]
pub struct Padding<const LEN: usize>([u8; LEN]);

impl<const LEN: usize> Marker for Padding<LEN> {
    const NEW: Self = Self([0; LEN]);
}

impl<const LEN: usize> Default for Padding<LEN> {
    fn default() -> Self {
        Self::NEW
    }
}

pub(super) const fn max(a: usize, b: usize) -> usize {
    if a > b { a } else { b }
}

/// The bytes after each field, by C's rule. Each field comes with its request, and the type has two.
pub const fn holes<const LEN: usize>(
    fields: [(Layout, usize); LEN],
    packing: u32,
    requests: [usize; 2],
) -> [usize; LEN] {
    let (mut holes, mut end, mut strictest) = ([0; LEN], 0_usize, max(requests[0], requests[1]));
    let mut index = 0;
    while index < LEN {
        let (layout, request) = fields[index];
        let align = max(at_most(layout.align(), packing), request);
        if index > 0 {
            holes[index - 1] = end.next_multiple_of(align) - end;
        }
        (end, strictest) = (end.next_multiple_of(align) + layout.size(), max(strictest, align));
        index += 1;
    }
    holes[LEN - 1] = end.next_multiple_of(strictest) - end;
    holes
}

#[track_caller]
pub const fn check_tuple_holes<const LEN: usize>(holes: [usize; LEN]) {
    let mut inner = holes.split_at(LEN - 1).0;
    while let [hole, rest @ ..] = inner {
        assert!(*hole == 0, "bytes between a tuple's fields would shift the indices: name the fields");
        inner = rest;
    }
}
