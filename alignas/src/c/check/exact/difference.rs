//! One difference between two types, before it has a place in the report.

use std::format;
use std::string::String;

use crate::c::abi::passing::Position;

pub(super) struct Difference {
    pub(super) what: String,
    /// If it is not to change the Rust type.
    pub(super) cure: Option<String>,
    pub(super) is_unseen: bool,
}

impl Difference {
    pub(super) fn new(what: impl Into<String>) -> Self {
        Self { what: what.into(), cure: None, is_unseen: false }
    }

    pub(super) fn between(in_c: &str, in_rust: &str) -> Self {
        Self::new(format!("{in_c} in C, {in_rust} in Rust"))
    }

    pub(super) fn cured_by(self, cure: impl Into<String>) -> Self {
        Self { cure: Some(cure.into()), ..self }
    }

    pub(super) fn unseen(what: &str, cure: &str) -> Self {
        Self { what: format!("cannot see {what}"), cure: Some(cure.into()), is_unseen: true }
    }

    pub(super) fn within(self, part: &str) -> Self {
        Self { what: format!("{part}: {}", self.what), ..self }
    }
}

/// Where a type stands.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Usage {
    /// Its holder's layout shows what a wrapper does.
    Held,
    Pointee,
    /// By value, to or from a callback.
    Passed(Position),
}
