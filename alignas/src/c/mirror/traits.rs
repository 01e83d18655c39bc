//! Which derives a type can have, by what it holds.

use core::ops::BitOr;
use std::string::String;
use std::vec::Vec;

/// A set of the things that stand in the way of some derive.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Holds(u8);

impl Holds {
    pub(super) const FLOAT: Self = Self(1);
    pub(super) const POINTER: Self = Self(2);
    pub(super) const LONG_ARRAY: Self = Self(4);
    pub(super) const UNION: Self = Self(8);
    pub(super) const VECTOR: Self = Self(16);
    pub(super) const ATOMIC: Self = Self(32);
    /// One that is packed, and so can be neither copied nor borrowed.
    pub(super) const PACKED_ATOMIC: Self = Self(64);

    pub(super) fn any(self, of: Self) -> bool {
        self.0 & of.0 != 0
    }

    pub(super) fn if_so(self, holds: bool) -> Self {
        if holds { self } else { Self::default() }
    }

    pub(super) fn allows(self, derive: &str) -> bool {
        let incomparable = Self::UNION | Self::VECTOR | Self::ATOMIC;
        !self.any(match derive.rsplit("::").next().unwrap_or(derive) {
            "Clone" | "Copy" => Self::ATOMIC,
            "Debug" => Self::PACKED_ATOMIC,
            "PartialEq" | "PartialOrd" => incomparable,
            "Eq" | "Ord" | "Hash" => incomparable | Self::FLOAT,
            "Default" => Self::UNION | Self::VECTOR | Self::POINTER | Self::LONG_ARRAY,
            "Serialize" | "Deserialize" => incomparable | Self::POINTER | Self::LONG_ARRAY,
            _ => Self::default(),
        })
    }

    /// The attribute, with the caller's derives last. A union implements `Debug` by hand.
    pub(super) fn derives(self, is_union: bool, extra: &[String]) -> String {
        let mut derives: Vec<&str> = ["Clone", "Copy", "Debug", "CLayout"].into();
        for derive in extra {
            let name = |path: &'_ str| String::from(path.rsplit("::").next().unwrap_or(path));
            let is_new = !derives.contains(&derive.as_str()) && !derives[..4].contains(&name(derive).as_str());
            derives.extend(is_new.then_some(derive.as_str()));
        }
        derives.retain(|&derive| self.allows(derive) && !(is_union && derive == "Debug"));
        std::format!("#[derive({})]\n", derives.join(", "))
    }
}

impl BitOr for Holds {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
