//! The words for a call that was garbled.

use std::format;
use std::string::String;

use super::plan::Call;
use crate::TypeLayout;
use crate::c::ErrorKind;
use crate::c::abi::arm;
use crate::c::check::exact;
use crate::c::compiler::Compiler;
use crate::layout::describe::Kind;

pub(super) enum Fault {
    /// The offset of a byte that did not arrive.
    Value(usize),
    Neighbours,
    /// With the signal.
    Crash(Option<i32>),
}

pub(super) fn paragraph(
    compiler: &Compiler,
    pair: &(&'static TypeLayout, String),
    call: Call,
    fault: &Fault,
) -> String {
    let (rust, c_type) = pair;
    let what = match *fault {
        Fault::Value(offset) => lost(rust, offset),
        Fault::Neighbours => "the arguments beside it do not arrive".into(),
        Fault::Crash(Some(libc::SIGALRM)) => "the call does not return".into(),
        Fault::Crash(Some(signal)) => format!("the call crashes with signal {signal}"),
        Fault::Crash(None) => "the call ends the process".into(),
    };
    let text = format!("`{}` is not passed by value as `{c_type}` is:\n  {call}, {what}\n", rust.name());
    // `exact` knows the cures for a field's type and for a request's place.
    match exact::run(compiler, core::slice::from_ref(pair)) {
        Err(error) if error.kind() == ErrorKind::Mismatch => {
            let differences = format!("{error}").replace('\n', "\n    ");
            format!("{text}  help: pass a pointer on both sides, or remove these differences:\n    {differences}")
        }
        _ if cfg!(target_arch = "arm") && rust.align as u64 >= arm::EVEN && !arm::has_even_field(rust) => format!(
            "{text}  help: pass a pointer on both sides, or move the request from the type to its first field, in both \
             languages"
        ),
        _ => text + "  help: pass a pointer on both sides",
    }
}

/// Names the innermost field that has this byte.
fn lost(mut ty: &TypeLayout, mut offset: usize) -> String {
    let mut path = String::new();
    loop {
        ty = ty.through_newtypes();
        let field =
            ty.fields().iter().find(|field| (field.offset()..field.offset() + field.ty().size).contains(&offset));
        match (ty.kind, field) {
            (Kind::Packed(value), _) => ty = value,
            (Kind::Array(element, _), _) if element.size > 0 => {
                path += &format!("[{}]", offset / element.size);
                (ty, offset) = (element, offset % element.size);
            }
            // The variants overlap, so the offset does not tell them apart.
            (_, Some(field)) if ty.flattened().is_none() => {
                path += &format!(".{}", field.name());
                (ty, offset) = (field.ty(), offset - field.offset());
            }
            _ => break,
        }
    }
    let name = if path.is_empty() { "the value".into() } else { format!("`{}`", path.trim_start_matches('.')) };
    if let Kind::Foreign { .. } = ty.kind {
        return format!("{name} does not arrive, or only its padding does not, which a `c_type` hides");
    }
    format!("{name} does not arrive")
}
