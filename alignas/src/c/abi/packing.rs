//! Which packing, requests and wrappers give a field its alignment, by C's rule and the attribute's.

/// The `K` of `repr(packed(K))`, if there is one.
pub(in crate::c) type Packing = Option<u64>;

/// Those that C has, the simplest first.
pub(in crate::c) const PACKINGS: [Packing; 6] = [None, Some(1), Some(2), Some(4), Some(8), Some(16)];

/// A field as Rust spells it.
#[derive(Clone, Copy)]
pub(in crate::c) struct Spelling {
    /// The alignment of its type, without any wrapper.
    pub(in crate::c) natural: u64,
    /// In a `Packed<T>`.
    pub(in crate::c) is_wrapped: bool,
    pub(in crate::c) request: Option<u64>,
}

impl Spelling {
    /// The least that gives a field exactly this alignment.
    pub(in crate::c) fn aligned_to(align: u64, natural: u64, packing: Packing) -> Self {
        let mut field = Self { natural, is_wrapped: false, request: None };
        field.is_wrapped = align < field.unrequested(packing);
        field.request = (align > field.unrequested(packing)).then_some(align);
        field
    }

    /// Its alignment without its request.
    pub(in crate::c) fn unrequested(self, packing: Packing) -> u64 {
        if self.is_wrapped { 1 } else { self.natural.min(packing.unwrap_or(u64::MAX)) }
    }

    pub(in crate::c) fn align(self, packing: Packing) -> u64 {
        self.unrequested(packing).max(self.request.unwrap_or(1))
    }

    /// The attribute raises `packed(K)` to the strictest request, and refuses a field that would then move, or make its
    /// record stricter. This wraps such a field, and keeps its alignment.
    pub(in crate::c) fn pinned(self, offset: u64, record: Raised) -> Self {
        let in_rust = self.unrequested(Some(record.packing.max(record.strictest_request)));
        if offset % in_rust == 0 && in_rust <= record.align {
            return self;
        }
        let align = self.align(Some(record.packing));
        Self { is_wrapped: true, request: (align > 1).then_some(align), ..self }
    }
}

/// A packed record with `#[alignas]`.
#[derive(Clone, Copy)]
pub(in crate::c) struct Raised {
    pub(in crate::c) packing: u64,
    /// `u64::MAX` for one that is no number, since the attribute then lifts the limit.
    pub(in crate::c) strictest_request: u64,
    pub(in crate::c) align: u64,
}
