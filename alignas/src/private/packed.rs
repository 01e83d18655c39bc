//! Proves that a packed struct has C's layout.
//!
//! Rust cannot pack and align at once, so the attribute raises `packed(K)` to the strictest request. A
//! field may then stand at a stricter alignment than C gives it, which is right only if that does not move it.

use core::marker::PhantomData;

use super::message::Message;
use crate::Packed;

/// `T` itself, spelled so that rustc does not refuse a `repr(align)` in it (E0588).
pub type Same<T> = <T as Identity>::Type;

pub trait Identity {
    type Type: ?Sized;
}

impl<T: ?Sized> Identity for T {
    type Type = T;
}

#[diagnostic::on_unimplemented(
    message = "`#[alignas]` took `{Self}` for a type of alignment 1, by its name",
    label = "wrap it in `alignas::Packed<T>`"
)]
pub trait IsPacked {
    const CONFIRMED: () = ();
}

#[diagnostic::do_not_recommend]
impl<T> IsPacked for Packed<T> {}

#[diagnostic::on_unimplemented(
    message = "`#[alignas]` took `{Self}` for `core::marker::PhantomData`, by its name",
    label = "import it under another name"
)]
pub trait IsPhantomData {
    const CONFIRMED: () = ();
}

#[diagnostic::do_not_recommend]
impl<T: ?Sized> IsPhantomData for PhantomData<T> {}

pub const fn at_most(align: usize, packing: u32) -> usize {
    if align as u64 > packing as u64 { packing as usize } else { align }
}

/// A number of bytes, as far as it is known for every instance of a generic struct: `known`, plus some
/// multiple of `step`.
#[derive(Clone, Copy)]
pub struct Bytes {
    known: u64,
    step: u64,
}

/// Above every alignment, so its multiples make no difference.
const NO_STEP: u64 = 1 << 30;

impl Bytes {
    pub const fn exactly(bytes: usize) -> Self {
        Self { known: bytes as u64, step: NO_STEP }
    }

    pub const fn multiple_of(bytes: usize) -> Self {
        Self { known: 0, step: Self::exactly(bytes).alignment() }
    }

    /// The greatest power of two that surely divides it.
    const fn alignment(self) -> u64 {
        1 << (self.known | self.step).trailing_zeros()
    }

    const fn plus(self, other: Self) -> Self {
        Self { known: self.known + other.known, step: if self.step < other.step { self.step } else { other.step } }
    }

    const fn rounded_up(self, align: u64) -> Self {
        if align <= self.step {
            Self { known: self.known.next_multiple_of(align), ..self }
        } else {
            Self { known: 0, step: align }
        }
    }
}

pub struct Member {
    /// As in "field `len` of `Desc`".
    pub entity: &'static str,
    /// Of its type; `None` if only an instance or a value can tell.
    pub align: Option<usize>,
    pub size: Bytes,
    pub is_slice: bool,
    /// The strictest that does not depend on parameters, or 0.
    pub request: usize,
    pub has_generic_request: bool,
    /// The alignment that the target's packing leaves alone.
    pub kept: usize,
}

pub struct Placement {
    /// As the user wrote it.
    pub packing: u32,
    /// As the attribute wrote it.
    pub raised: u32,
    /// The least that C gives the struct.
    pub align: usize,
    /// Whether numbers could take the place of the requests.
    pub has_concrete_requests: bool,
    pub is_union: bool,
    pub end: Bytes,
}

impl Placement {
    /// Whether a field at `offset` can have this alignment without changing the layout.
    const fn allows(&self, offset: Bytes, align: usize) -> bool {
        align as u64 <= offset.alignment() && align <= self.align
    }
}

/// Places the next field by C's rule, and panics unless Rust puts it there too.
#[track_caller]
pub const fn place(placement: &mut Placement, member: Member) {
    let (least, most) = match member.align {
        Some(align) => (align, align),
        None => (1, usize::MAX),
    };
    let packed = at_most(least, placement.packing);
    let in_c = if member.request > packed { member.request } else { packed };
    let offset = placement.end.rounded_up(in_c as u64);

    let in_rust = at_most(most, placement.raised);
    if placement.raised > placement.packing && in_rust > in_c && !placement.allows(offset, in_rust) {
        let number_would_do =
            placement.has_concrete_requests && placement.allows(offset, at_most(most, placement.align as u32));
        reject(&member, placement.packing, offset, number_would_do);
    }
    if member.kept > in_c && !placement.allows(offset, member.kept) {
        let kept = member.kept as i128;
        let message = Message::new("MSVC keeps the alignment ").number(kept).text(" of ").text(member.entity);
        let message = message.text(" when it packs, unlike GCC: put `#[cfg_attr(target_env = \"msvc\", alignas(");
        message.number(kept).text("))]` on the field").panic()
    }
    if !placement.is_union {
        let offset = if member.has_generic_request { Bytes { known: 0, step: offset.alignment() } } else { offset };
        placement.end = offset.plus(member.size);
    }
}

#[track_caller]
const fn reject(member: &Member, packing: u32, offset: Bytes, number_would_do: bool) -> ! {
    let message = Message::new(member.entity);
    let message = match member.align {
        _ if number_would_do => message
            .text(" needs packing to a limit that Rust takes only as a literal: write the requests as numbers, or"),
        Some(align) if offset.step == NO_STEP && offset.alignment() < align as u64 => {
            message.text(" is misaligned in C, at offset ").number(offset.known as i128).text(":")
        }
        _ => message.text(" may be misaligned in C, depending on parameters:"),
    };
    let message =
        message.text(if member.is_slice { " wrap its element type" } else { " wrap its type" }).text(" in `Packed<T>`");
    // That lowers it to 1, which is further than `packed(K)` does.
    match member.align {
        Some(align) if at_most(align, packing) > 1 && at_most(align, packing) > member.request => {
            message.text(" and put `#[alignas(").number(at_most(align, packing) as i128).text(")]` on it").panic()
        }
        None if packing > 1 && member.request == 0 => message.text(" and request the alignment that it keeps").panic(),
        _ => message.panic(),
    }
}
