//! Parsing. Types and expressions stay as tokens, which is quick.

pub(crate) mod args;
pub(crate) mod cfg;
mod fold;
pub(crate) mod handover;
pub(crate) mod item;
pub(crate) mod lints;
pub(crate) mod misplaced;
pub(crate) mod primitive;
pub(crate) mod repr;
pub(crate) mod request;
pub(crate) mod scope;
pub(crate) mod tokens;
