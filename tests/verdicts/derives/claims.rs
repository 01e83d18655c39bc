//! The derives that vouch for a layout, and the types for which each must work.

use super::kinds::Kind;
use super::kinds::Shape::{self, Enum, EnumWithFields, Generic, SliceTail, Struct, Union};

/// What fills a type's `BYTE`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Byte {
    Any,
    Bool,
    NonZero,
}

/// What a derive needs to be true of the layout.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Needs {
    Nothing,
    NoPadding,
    AlignmentOne,
}

pub(super) struct Derive {
    pub(super) library: &'static str,
    pub(super) name: &'static str,
    /// Its function in `support.rs`.
    pub(super) probe: &'static str,
    needs: Needs,
    /// A byte for which it is true.
    pub(super) byte: Byte,
    /// A byte for which it is false of a union, if there is one.
    pub(super) false_for: Option<Byte>,
    /// The shapes that it takes without the attribute.
    shapes: &'static [Shape],
}

impl Derive {
    /// A generic type is tried even where it need not work, since packing makes some derives take it.
    pub(super) fn is_tried_on(&self, kind: &Kind) -> bool {
        self.shapes.contains(&kind.shape) || (kind.shape == Generic && self.shapes.contains(&Struct))
    }

    pub(super) fn must_work_on(&self, kind: &Kind) -> bool {
        let (size, align) = kind.layout;
        let is_true = match self.needs {
            Needs::Nothing => true,
            // With a tail of bytes, any other alignment pads some length.
            Needs::NoPadding => size == kind.initialized && (kind.shape != SliceTail || align == 1),
            Needs::AlignmentOne => align == 1,
        };
        // The manual makes bytemuck's derives an error on an enum that is more aligned than its tag.
        let is_ruled_out = self.library == "bytemuck" && matches!(kind.shape, Enum | EnumWithFields) && align > 1;
        // bytemuck lets a wrapper be `AnyBitPattern` only through `Pod`, which the derive does not ask of `T`.
        let lacks_a_bound = self.name == "AnyBitPattern" && kind.item.contains("Packed<T>");
        // A marker is not `Unaligned`, even if a named constant makes its alignment 1.
        let has_a_marker = self.name == "Unaligned" && kind.request == "ONE";
        is_true && self.shapes.contains(&kind.shape) && !is_ruled_out && !lacks_a_bound && !has_a_marker
    }
}

const fn derive(library: &'static str, name: &'static str, probe: &'static str, shapes: &'static [Shape]) -> Derive {
    Derive { library, name, probe, needs: Needs::Nothing, byte: Byte::Any, false_for: None, shapes }
}

const ALL: &[Shape] = &[Struct, Generic, SliceTail, Union, Enum, EnumWithFields];
const SIZED: &[Shape] = &[Struct, Generic, Union, Enum, EnumWithFields];
const STRUCTS_AND_ENUMS: &[Shape] = &[Struct, Enum, EnumWithFields];

pub(super) const CHECKED_BIT_PATTERN: Derive =
    Derive { byte: Byte::Bool, ..derive("bytemuck", "CheckedBitPattern", "checked_bit_pattern", STRUCTS_AND_ENUMS) };

pub(super) const DERIVES: &[Derive] = &[
    derive("zerocopy", "KnownLayout", "known_layout", ALL),
    Derive {
        needs: Needs::NoPadding,
        ..derive("zerocopy", "IntoBytes", "into_bytes", &[Struct, SliceTail, Enum, EnumWithFields])
    },
    Derive { needs: Needs::AlignmentOne, ..derive("zerocopy", "Unaligned", "unaligned", ALL) },
    Derive {
        false_for: Some(Byte::Bool),
        ..derive("zerocopy", "FromBytes", "from_bytes", &[Struct, Generic, SliceTail, Union])
    },
    Derive { false_for: Some(Byte::NonZero), ..derive("zerocopy", "FromZeros", "from_zeros", ALL) },
    // An unsized type cannot be probed without making a reference to it.
    Derive { byte: Byte::Bool, ..derive("zerocopy", "TryFromBytes", "try_from_bytes", SIZED) },
    Derive { needs: Needs::NoPadding, ..derive("bytemuck", "Pod", "pod", &[Struct]) },
    Derive { needs: Needs::NoPadding, ..derive("bytemuck", "NoUninit", "no_uninit", STRUCTS_AND_ENUMS) },
    // bytemuck holds that a union may have any bytes, so these two have no false case that markers could hide.
    derive("bytemuck", "AnyBitPattern", "any_bit_pattern", &[Struct, Generic, Union]),
    derive("bytemuck", "Zeroable", "zeroable", SIZED),
    CHECKED_BIT_PATTERN,
    derive("bytemuck", "Contiguous", "contiguous", &[Enum]),
];
