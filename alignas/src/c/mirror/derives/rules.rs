//! What each derive that we know objects to, and how it relates to the others.

use std::format;
use std::string::String;
use std::vec::Vec;

use self::Feature::*;
use crate::c::names::is_among;

/// Something in a type that may stand in a derive's way.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Feature {
    Bool,
    Float,
    Pointer,
    Callback,
    VariadicCallback,
    SystemCallback,
    LongArray,
    /// In an array or a `Packed`, bytemuck takes only what is `Pod`.
    MoreThanNumbersInArray,
    Vector,
    /// bytemuck takes it only with a feature that our oldest Rust cannot build.
    WideVector,
    Atomic,
    AtomicBool,
    AtomicPointer,
    /// It can be neither copied nor borrowed.
    PackedAtomic,
    /// Its bytes may be a float's.
    StandIn,
    /// `Aligned<T, N>`, which may have padding.
    Wrapper,
    Union,
    Holes,
    Alignment,
    /// Every struct and union has this one.
    Record,
    External,
}

impl Feature {
    /// It completes "a field has", or "it" for a feature of the type itself.
    pub(super) fn in_words(self) -> &'static str {
        match self {
            Bool | AtomicBool => "a `bool`",
            Float => "a float",
            Pointer | AtomicPointer => "a pointer",
            Callback => "a callback",
            VariadicCallback => "a variadic callback",
            SystemCallback => "an `extern \"system\"` callback",
            LongArray => "an array of more than 32",
            MoreThanNumbersInArray => "a record or a `bool` in an array or a `Packed`",
            Vector => "a vector",
            WideVector => "a 512-bit vector",
            Atomic => "an atomic",
            PackedAtomic => "a packed atomic",
            Wrapper => "an `Aligned`",
            StandIn => "stands in for a type that Rust lacks",
            Union => "is a union",
            Holes => "has padding",
            Alignment => "has an alignment or a request",
            Record => "is an ordinary record",
            External => "an external type",
        }
    }
}

/// The derives' names, and what they object to. Any other derive goes on every type.
#[rustfmt::skip]
const OBJECTIONS: [(&str, &[Feature]); 19] = [
    ("Clone Copy", &[Atomic]),
    ("Debug", &[PackedAtomic]),
    ("Default", &[Union, Vector, Pointer, Callback, LongArray, External]),
    ("ZeroDefault", &[]),
    ("PartialEq PartialOrd", &[Union, Vector, Atomic, External]),
    ("Eq Hash Ord", &[Union, Vector, Atomic, Float, StandIn, External]),
    ("Deserialize Serialize", &[Union, Vector, Atomic, Pointer, Callback, LongArray, External]),
    ("Zeroable", &[VariadicCallback, WideVector, External]),
    ("Pod", &[Union, Holes, Bool, Pointer, Callback, Atomic, Wrapper, WideVector, External]),
    ("AnyBitPattern", &[Bool, Pointer, Callback, Atomic, MoreThanNumbersInArray, WideVector, External]),
    ("ByteEq ByteHash NoUninit", &[Union, Holes, Pointer, Callback, Atomic, Wrapper, MoreThanNumbersInArray, WideVector, External]),
    ("CheckedBitPattern", &[Union, Pointer, Callback, Atomic, MoreThanNumbersInArray, WideVector, External]),
    ("FromZeros TryFromBytes", &[VariadicCallback, SystemCallback, External]),
    ("FromBytes", &[Bool, AtomicBool, Pointer, AtomicPointer, Callback, External]),
    ("IntoBytes", &[Union, Holes, Pointer, AtomicPointer, Callback, Wrapper, External]),
    ("Immutable", &[Atomic, VariadicCallback, SystemCallback, External]),
    ("KnownLayout", &[External]),
    ("Unaligned", &[Alignment, External]),
    ("Contiguous SplitAt TransparentWrapper", &[Record]),
];

/// A derive, and those of its crate that it cannot do without.
const PREREQUISITES: [(&str, &str); 4] =
    [("Eq", "PartialEq"), ("PartialOrd", "PartialEq"), ("Ord", "PartialEq Eq PartialOrd"), ("Pod", "Zeroable")];

/// A derive, and those whose traits come with it, so that they would conflict.
const IMPLIED: [(&str, &str); 4] = [
    ("Pod", "AnyBitPattern CheckedBitPattern NoUninit"),
    ("AnyBitPattern", "CheckedBitPattern Zeroable"),
    ("FromBytes", "FromZeros TryFromBytes"),
    ("FromZeros", "TryFromBytes"),
];

const OF_STD: &str = "Clone Copy Debug Default Eq Hash Ord PartialEq PartialOrd";

/// What takes the place of the standard `Default`.
const ZERO_DEFAULT: &str = "alignas::ZeroDefault";

#[derive(Clone)]
pub(super) struct Derive {
    pub(super) path: String,
}

impl Derive {
    /// What stands for the caller's path.
    pub(super) fn new(path: &str) -> Self {
        let this = Self { path: path.into() };
        if this.name() == "Default" && this.is_of_std() { Self { path: ZERO_DEFAULT.into() } } else { this }
    }

    pub(super) fn prerequisites(&self) -> Vec<Self> {
        let module = &self.path[..self.path.len() - self.name().len()];
        let names = match self.name() {
            "ByteEq" | "ByteHash" if module.contains("zerocopy") => "Immutable IntoBytes",
            "ByteEq" | "ByteHash" => "NoUninit",
            name => PREREQUISITES.iter().find(|(own, _)| *own == name).map_or("", |(_, names)| names),
        };
        names.split_whitespace().map(|name| Self { path: format!("{module}{name}") }).collect()
    }

    pub(super) fn name(&self) -> &str {
        self.path.rsplit("::").next().unwrap_or_default()
    }

    /// As the caller knows it.
    pub(super) fn shown(&self) -> &str {
        if self.path == ZERO_DEFAULT { "Default" } else { self.name() }
    }

    pub(super) fn is_of_std(&self) -> bool {
        let first = self.path.trim_start_matches("::").split("::").next().unwrap_or_default();
        is_among(self.name(), OF_STD) && (first == self.path || first == "core" || first == "std")
    }

    /// Whether the two would implement one trait.
    pub(super) fn is(&self, other: &Self) -> bool {
        let is_one_crates = !is_among(self.name(), "Deserialize Serialize") && !self.objections().is_empty();
        self.path == other.path || (self.shown() == other.shown() && is_one_crates)
    }

    pub(super) fn objections(&self) -> &'static [Feature] {
        OBJECTIONS.iter().find(|(names, _)| is_among(self.name(), names)).map_or(&[], |(_, features)| features)
    }

    /// Whether it takes a union whatever its fields are.
    pub(super) fn takes_any_union(&self) -> bool {
        is_among(self.name(), "AnyBitPattern ZeroDefault Zeroable")
    }

    pub(super) fn implies(&self, other: &Self) -> bool {
        IMPLIED.iter().any(|(name, implied)| *name == self.name() && is_among(other.name(), implied))
    }
}
