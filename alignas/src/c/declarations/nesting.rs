//! Bounds how deep a type can be, so that all later code may recurse over it, and takes linear time.
//!
//! Records do not count. They are reached by name, and walked with stacks of their own.

use std::string::String;
use std::vec::Vec;
use std::{format, vec};

use super::{Declarations, Type, TypeId};

/// Of pointers and arrays within each other, and of typedefs in a row. Real headers stay below 10, and at about 60 rustc
/// gives up on `CLayout`.
const MAX_DEPTH: u32 = 50;

/// The most types that a callback may consist of when its typedefs are spelled out. Real ones stay below 100.
const MAX_PARTS: u32 = 400;

pub(in crate::c) fn too_deep() -> String {
    format!(
        "it is nested beyond the limit of {MAX_DEPTH} pointers, arrays and callbacks, or of {MAX_DEPTH} typedefs in a row"
    )
}

#[derive(Clone, Copy, Default)]
struct Extent {
    depth: u32,
    /// The typedefs in a row.
    aliases: u32,
    parts: u32,
}

impl Extent {
    fn is_too_deep(self) -> bool {
        self.depth > MAX_DEPTH || self.aliases > MAX_DEPTH
    }
}

impl Declarations {
    pub(super) fn limit_nesting(&mut self) {
        let too_deep = self.types.len();
        self.types.push(Type::TooDeep);
        let mut extents: Vec<Option<Extent>> = vec![None; self.types.len()];
        // Each type comes up twice: to have its parts measured, and then itself.
        let mut pending: Vec<(TypeId, bool)> = (0..too_deep).map(|id| (id, false)).collect();
        while let Some((id, are_parts_done)) = pending.pop() {
            if are_parts_done {
                let extent = self.extent(id, &extents);
                extents[id] = Some(extent);
                match &mut self.types[id] {
                    _ if !extent.is_too_deep() => {}
                    Type::Typedef { of, .. } => *of = too_deep,
                    ty => *ty = Type::TooDeep,
                }
            } else if extents[id].is_none() {
                extents[id] = Some(Extent::default());
                pending.push((id, true));
                pending.extend(parts(&self.types[id]).into_iter().map(|part| (part, false)));
            }
        }
    }

    fn extent(&mut self, id: TypeId, extents: &[Option<Extent>]) -> Extent {
        let mut inner = Extent { parts: 1, ..Extent::default() };
        for part in parts(&self.types[id]).into_iter().filter_map(|part| extents[part]) {
            if part.is_too_deep() {
                return part;
            }
            let parts = inner.parts.saturating_add(part.parts);
            inner = Extent { depth: inner.depth.max(part.depth), aliases: part.aliases, parts };
        }
        match &mut self.types[id] {
            Type::Typedef { .. } => Extent { aliases: inner.aliases + 1, parts: inner.parts - 1, ..inner },
            Type::Const(_) | Type::Qualified(..) => Extent { parts: inner.parts - 1, ..inner },
            Type::Function(function) => {
                function.is_unwieldy = inner.parts > MAX_PARTS;
                Extent { aliases: 0, parts: if function.is_unwieldy { 1 } else { inner.parts }, ..inner }
            }
            Type::Pointer { .. } | Type::Array { .. } | Type::Atomic(_) => {
                Extent { depth: inner.depth + 1, aliases: 0, ..inner }
            }
            _ => Extent { aliases: 0, ..inner },
        }
    }
}

fn parts(ty: &Type) -> Vec<TypeId> {
    match *ty {
        Type::Pointer { to: part, .. }
        | Type::Const(part)
        | Type::Qualified(_, part)
        | Type::Atomic(part)
        | Type::Typedef { of: part, .. }
        | Type::Array { element: part, .. }
        | Type::Vector { lane: part, .. } => vec![part],
        Type::Function(ref function) => [&function.parameters[..], &[function.result]].concat(),
        _ => Vec::new(),
    }
}
