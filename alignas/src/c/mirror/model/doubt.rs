//! How far a reading can be trusted on other targets than its own.

use std::string::String;

/// The targets that are left, from the most to the fewest.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::c::mirror) enum Limit {
    #[default]
    None,
    /// Those on which `double` is laid out as `f64` is, `int` has 32 bits, and both are aligned to 4 or more.
    Doubles,
    /// Those with an operating system, whose enums are as wide as `int`.
    Hosted,
    Unix,
    Linux,
    /// x86-64 and AArch64 Linux.
    Linux64,
    /// The same two, with the same C library.
    Library,
    /// Only the one that was read.
    Read,
}

#[derive(Clone, Default)]
pub(in crate::c::mirror) struct Doubt {
    pub(in crate::c::mirror) limit: Limit,
    /// What completes "because of".
    pub(in crate::c::mirror) cause: String,
}

impl Doubt {
    pub(in crate::c::mirror) fn new(limit: Limit, cause: &str) -> Self {
        Self { limit, cause: cause.into() }
    }

    /// The graver one, or else this.
    pub(in crate::c::mirror) fn or(self, other: Self) -> Self {
        if other.limit > self.limit { other } else { self }
    }
}

/// What a compiler's macros say of its operating system.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::c::mirror) enum System {
    Linux {
        is_gnu: bool,
    },
    /// With its `target_os`.
    Other(&'static str),
    Unknown,
}
