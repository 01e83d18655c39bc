//! The rules that connect a C type with a Rust one, which `header`, `check` and `mirror` share.

pub(super) mod arm;
pub(super) mod counterpart;
pub(super) mod packing;
pub(super) mod passing;
pub(super) mod rust_type;
pub(super) mod shape;
