//! Works out the packing, requests and wrappers that give a record the layout that the compiler reported.

use std::vec::Vec;

use crate::c::abi::packing::{PACKINGS, Packing, Raised, Spelling};
use crate::c::abi::passing::REGISTER_PAIR;
use crate::c::mirror::model::{Ask, Need};

/// What is known of a member in C.
#[derive(Clone, Copy)]
pub(in crate::c::mirror) struct Slot {
    pub(in crate::c::mirror) offset: u64,
    pub(in crate::c::mirror) size: u64,
    /// That of its Rust type.
    pub(super) natural: u64,
    /// Its alignment in the record, if the compiler could be asked.
    pub(super) measured: Option<u64>,
    /// Its own, or its typedef's.
    pub(super) request: Option<u64>,
}

#[derive(Clone, Copy)]
pub(in crate::c::mirror) struct Placed {
    pub(in crate::c::mirror) ask: Ask,
    /// In a `Packed<T>`.
    pub(in crate::c::mirror) is_wrapped: bool,
}

pub(super) struct Placement {
    pub(super) packing: Packing,
    pub(super) head: Ask,
    pub(super) fields: Vec<Placed>,
}

/// Up to this size, a number is as aligned as it is large on every host with 32 bits or more.
const ALIKE_ON_HOSTS: u64 = 4;

/// The simplest way to spell the record. Any gaps that remain are those of unnamed bit-fields.
pub(super) fn place(slots: &[Slot], size: u64, align: u64, has_head_request: bool) -> Placement {
    place_with(&PACKINGS, slots, size, align, has_head_request)
}

/// The same, but it does not rely on the alignment of the wider numbers. `is_a_number` takes a slot's index.
pub(super) fn place_on_every_host(
    slots: &[Slot],
    size: u64,
    align: u64,
    has_head_request: bool,
    is_a_number: impl Fn(usize) -> bool,
) -> Placement {
    let packings = Vec::from_iter(PACKINGS.into_iter().filter(|&packing| packing <= Some(ALIKE_ON_HOSTS)));
    let mut placement = place_with(&packings, slots, size, align, has_head_request);
    for (index, field) in placement.fields.iter_mut().enumerate() {
        if field.ask.align > ALIKE_ON_HOSTS && is_a_number(index) {
            field.ask.need = Need::Needed;
        }
    }
    placement
}

fn place_with(packings: &[Packing], slots: &[Slot], size: u64, align: u64, has_head_request: bool) -> Placement {
    let head = |packing: Packing| {
        let strictest = slots.iter().map(|slot| spell(slot, align, packing).align(packing)).max().unwrap_or(1);
        let idle = if has_head_request { Need::Idle } else { Need::None };
        Ask { align, need: if strictest < align { Need::Needed } else { idle } }
    };
    // A packed type has its request on a member, which may change how it is passed.
    let is_possible = |packing: &Packing| {
        packing.is_none() || (size, align, head(*packing).need) != (REGISTER_PAIR, REGISTER_PAIR, Need::Needed)
    };
    let packing = packings.iter().copied().filter(is_possible).min_by_key(|&it| cost(slots, align, it)).flatten();

    let mut fields = Vec::new();
    for slot in slots {
        let mut spelling = spell(slot, align, packing);
        if let Some(packing) = packing {
            spelling = spelling.pinned(slot.offset, Raised { packing, strictest_request: align, align });
        }
        let align = spelling.align(packing);
        let idle = if slot.request == Some(align) && !spelling.is_wrapped { Need::Idle } else { Need::None };
        let need = if spelling.request.is_some() { Need::Needed } else { idle };
        fields.push(Placed { ask: Ask { align, need }, is_wrapped: spelling.is_wrapped });
    }
    Placement { packing, head: head(packing), fields }
}

fn spell(slot: &Slot, record_align: u64, packing: Packing) -> Spelling {
    let as_declared = Spelling { natural: slot.natural, is_wrapped: false, request: slot.request };
    let wished = slot.measured.unwrap_or(as_declared.align(packing));
    Spelling::aligned_to(wished.min(1 << (slot.offset | record_align).trailing_zeros()), slot.natural, packing)
}

/// How much the record says with this packing that C does not.
fn cost(slots: &[Slot], record_align: u64, packing: Packing) -> usize {
    let mut cost = usize::from(packing.is_some());
    for slot in slots {
        let spelling = spell(slot, record_align, packing);
        if slot.request != Some(spelling.align(packing)) {
            cost += 2 * usize::from(spelling.is_wrapped) + 3 * usize::from(spelling.request.is_some());
        }
    }
    cost
}
