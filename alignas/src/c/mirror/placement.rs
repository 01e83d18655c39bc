//! Works out the packing, requests and wrappers that give a record the layout that the compiler reported.

use std::vec::Vec;

const PACKINGS: [Option<u64>; 6] = [None, Some(1), Some(2), Some(4), Some(8), Some(16)];

/// What is known of a member in C.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub(super) offset: u64,
    pub(super) size: u64,
    /// That of its Rust type.
    pub(super) natural: u64,
    /// Its alignment in the record, if the compiler could be asked.
    pub(super) measured: Option<u64>,
    /// Its own, or its typedef's.
    pub(super) request: Option<u64>,
}

/// An alignment, and whether to write a request for it.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Ask {
    pub(super) align: u64,
    pub(super) need: Need,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Need {
    #[default]
    None,
    /// C has a request that changes nothing on this target.
    Idle,
    Needed,
}

#[derive(Clone, Copy)]
pub(super) struct Placed {
    pub(super) ask: Ask,
    /// In a `Packed<T>`.
    pub(super) is_wrapped: bool,
}

pub(super) struct Placement {
    pub(super) packing: Option<u64>,
    pub(super) head: Ask,
    pub(super) fields: Vec<Placed>,
}

/// The simplest way to spell the record. Any gaps that remain are those of unnamed bit-fields.
pub(super) fn place(slots: &[Slot], size: u64, align: u64, has_head_request: bool) -> Placement {
    let placement = |packing: Option<u64>| {
        let fields: Vec<Placed> = slots.iter().map(|slot| place_field(slot, align, packing)).collect();
        let need = match fields.iter().map(|field| field.ask.align).max().unwrap_or(1) {
            strictest if strictest < align => Need::Needed,
            _ if has_head_request => Need::Idle,
            _ => Need::None,
        };
        Placement { packing, head: Ask { align, need }, fields }
    };
    // AArch64 tells a request on the head of such a record from one on a member, and a packed type has only the latter.
    let is_possible = |it: &Placement| it.packing.is_none() || (size, align, it.head.need) != (16, 16, Need::Needed);
    let candidates = PACKINGS.into_iter().map(placement).filter(is_possible);
    let mut best = candidates.min_by_key(|it| it.cost(slots)).unwrap_or_else(|| placement(None));
    best.wrap_the_misaligned(slots);
    best
}

fn place_field(slot: &Slot, record_align: u64, packing: Option<u64>) -> Placed {
    let base = slot.natural.min(packing.unwrap_or(u64::MAX));
    let wished = slot.measured.unwrap_or(base.max(slot.request.unwrap_or(1)));
    let align = wished.min(1 << (slot.offset | record_align).trailing_zeros());
    let is_wrapped = align < base;
    let need = match () {
        () if align > if is_wrapped { 1 } else { base } => Need::Needed,
        () if slot.request == Some(align) && !is_wrapped => Need::Idle,
        () => Need::None,
    };
    Placed { ask: Ask { align, need }, is_wrapped }
}

impl Placement {
    /// How much it says that C does not.
    fn cost(&self, slots: &[Slot]) -> usize {
        let of_field = |(field, slot): (&Placed, &Slot)| match slot.request {
            Some(request) if request == field.ask.align => 0,
            _ => 2 * usize::from(field.is_wrapped) + 3 * usize::from(field.ask.need == Need::Needed),
        };
        self.fields.iter().zip(slots).map(of_field).sum::<usize>() + usize::from(self.packing.is_some())
    }

    /// The attribute raises `packed(K)` to the strictest request, and refuses a field that would then move.
    fn wrap_the_misaligned(&mut self, slots: &[Slot]) {
        let Some(packing) = self.packing else { return };
        let raised = packing.max(self.head.align);
        for (field, slot) in self.fields.iter_mut().zip(slots) {
            if slot.offset % slot.natural.min(raised) != 0 && !field.is_wrapped {
                field.is_wrapped = true;
                field.ask.need = if field.ask.align > 1 { Need::Needed } else { Need::None };
            }
        }
    }
}
