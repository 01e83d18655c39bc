//! How a field tells `CLayout` of an external type, which may not have that trait.

use std::format;
use std::string::String;

use crate::c::declarations::{Declarations, Type, TypeId};
use crate::c::mirror::select::Externals;
use crate::c::names;

/// Whether the type is an external one, or is made of one through anything but a record.
pub(super) fn leads_to_external(c: &Declarations, externals: &Externals, id: TypeId) -> bool {
    let leads = |inner: TypeId| leads_to_external(c, externals, inner);
    externals.held_in(c, id).is_some()
        || match c.bare(id) {
            &(Type::Pointer { to: inner, .. } | Type::Array { element: inner, .. } | Type::Atomic(inner)) => {
                leads(inner)
            }
            Type::Function(it) => {
                !it.is_unwieldy && it.parameters.iter().chain([&it.result]).any(|&inner| leads(inner))
            }
            _ => false,
        }
}

/// The type as C spells it, if `c_type` takes that: words and stars, and then any lengths.
pub(super) fn c_type(c: &Declarations, id: TypeId) -> Option<String> {
    let text = c.in_c(id, "");
    let (base, lengths) = text.split_at(text.find('[').unwrap_or(text.len()));
    let are_words = base.split([' ', '*']).all(|word| word.is_empty() || names::is_identifier(word));
    let are_lengths = lengths.chars().all(|c| c.is_ascii_digit() || "[]".contains(c))
        && !lengths.contains("[]")
        && !lengths.contains("[0]");
    (are_words && are_lengths).then(|| format!("{}{lengths}", base.trim_end()))
}

/// What a header can declare in place of any other type of this size.
pub(super) fn substitute(c: &Declarations, id: TypeId) -> String {
    match c.bare(id) {
        Type::Pointer { .. } => "void *".into(),
        _ => format!("char[{}]", c.size(id).unwrap_or(0).max(1)),
    }
}
