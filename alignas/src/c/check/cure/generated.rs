//! Explains a header from `Header` whose assertions fail, as they do where a peer's compiler lays its types out otherwise.
//!
//! Such a header follows the Rust types, so the cure is not to copy C's layout but to ask for one that both sides give.

use std::string::{String, ToString};
use std::vec::Vec;
use std::{format, vec};

use super::{change_request, is_tuple_field, name_the_fields};
use crate::TypeLayout;
use crate::c::check::measured::{Measured, compared_size};
use crate::c::compiler::probe::{Probe, failed_assertions};
use crate::c::{Error, ErrorKind};
use crate::layout::describe::{Body, Form, Kind};

const MAX_FACTS: usize = 3;

/// Runs `compare`. If a generated header's assertions stop it, runs it without them to word the error, which stays one.
pub(in crate::c::check) fn see_past_assertions(
    mut probe: Probe<'_>,
    compare: impl Fn(&mut Probe<'_>) -> Result<(), Error>,
) -> Result<(), Error> {
    let refusal = match compare(&mut probe) {
        Err(error) if error.kind() == ErrorKind::CompilerFailed => error,
        outcome => return outcome,
    };
    let facts = failed_assertions(&refusal.to_string());
    if facts.is_empty() {
        return Err(refusal);
    }
    let shown = facts[..facts.len().min(MAX_FACTS)].join("`, `");
    let cause = format!("the generated header does not compile, since assertions such as these fail: `{shown}`");

    probe.skips_assertions = true;
    let message = match compare(&mut probe) {
        Ok(()) => format!("{cause}\n  help: check the types that they name with `exact`, which gives the differences"),
        Err(error) if error.kind() == ErrorKind::Mismatch => {
            format!("{error}\n{cause}\n  help: change the Rust types, and write the header again")
        }
        Err(error) => return Err(error),
    };
    // Callers rely on `CompilerFailed` for a header that their own target's compiler refuses.
    let is_peer = format!("typedef char alignas_is_peer[sizeof(void*)!={}?1:-1];\n", size_of::<usize>());
    let kind = if probe.compiler.accepts(&is_peer)?.is_ok() { ErrorKind::Mismatch } else { ErrorKind::CompilerFailed };
    Err(Error::new(kind, message))
}

/// Requests for the numbers that the two sides align differently. A record that is held has a cure of its own.
pub(super) fn edits(rust: &'static TypeLayout, c: &Measured) -> Vec<String> {
    let inner = rust.through_newtypes();
    if is_number(inner) && !is_number(rust) && c.size == rust.size as u64 {
        return vec![align_newtype(rust, c.align.max(rust.align as u64))];
    }
    // Neither a variant's fields nor that of `Aligned` take requests.
    if inner.flattened().is_some() || inner.record().is_some_and(|record| record.form == Form::Wrapper) {
        return vec![format!("wrap each 64-bit number in `{}` in an `Aligned<T, 8>`", inner.name())];
    }
    let (mut edits, mut needs_names) = (Vec::new(), false);
    for member in &c.members {
        let field = member.field;
        let in_rust = field.natural_align().max(field.request().unwrap_or(1)) as u64;
        if member.size != Some(compared_size(field) as u64) || member.align == in_rust {
            continue;
        }
        let (align, mut element) = (member.align.max(in_rust), field.ty());
        while let Kind::Array(inner, _) = element.kind {
            element = inner;
        }
        if is_number(element) {
            edits.extend(change_request(field.name(), field.requests(), Some(align)));
            needs_names |= is_tuple_field(field) && field.name() != "0";
        } else if is_number(element.through_newtypes()) || is_plain_enum(element) {
            let edit = if is_plain_enum(element) {
                format!("give `{}` a `repr` of at most 32 bits, or hold its value as an integer", element.name())
            } else {
                align_newtype(element, align)
            };
            if !edits.contains(&edit) {
                edits.push(edit);
            }
        }
    }
    if needs_names {
        edits.insert(0, name_the_fields(inner));
    }
    edits
}

/// The header asserts the alignment of a newtype's `typedef`, which no request on a member changes.
fn align_newtype(newtype: &TypeLayout, align: u64) -> String {
    format!("make `{}` `repr(C)`, and put `#[alignas({align})]` on its field", newtype.name())
}

fn is_number(ty: &TypeLayout) -> bool {
    matches!(ty.kind, Kind::Scalar { .. } | Kind::Atomic(_))
}

fn is_plain_enum(ty: &TypeLayout) -> bool {
    ty.definition().is_some_and(|definition| matches!(definition.body, Body::Enum { .. }))
}
