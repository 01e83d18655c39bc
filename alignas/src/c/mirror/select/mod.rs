//! Reads the headers, and finds the types that are wanted.

mod externals;
mod files;
mod includes;
mod library;
mod suggest;

use std::collections::HashSet;
use std::path::PathBuf;
use std::string::String;
use std::vec::Vec;

pub(super) use self::externals::{External, Externals};
use self::includes::Includes;
use self::suggest::with_nearest_names;
use super::model::Widths;
use super::wishes::Wishes;
use crate::c::Error;
use crate::c::compiler::Compiler;
use crate::c::compiler::probe::Probe;
use crate::c::declarations::{Declarations, Reading, Root, Type, TypeId};

/// Measured on every target, since a scalar need not be as aligned as it is large.
const SCALARS: [&str; 6] = ["short", "int", "long", "long long", "double", "void *"];

pub(super) struct Selection<'a> {
    pub(super) wishes: &'a Wishes,
    pub(super) probe: Probe<'a>,
    pub(super) c: Declarations,
    /// The preprocessed headers, with their includes and macros.
    pub(super) text: Vec<u8>,
    /// The files that were read.
    pub(super) headers: Vec<PathBuf>,
    /// Each with its name in the probe, if it was named there.
    pub(super) wanted: Vec<(TypeId, Option<String>)>,
    pub(super) externals: Externals,
    /// The type of each of [`Wishes::derives_for`].
    pub(super) derived_for: Vec<TypeId>,
    pub(super) scalars: Vec<Root>,
}

impl Selection<'_> {
    /// The types that the caller named.
    pub(super) fn asked_for(&self) -> HashSet<TypeId> {
        self.wanted.iter().filter(|(_, name)| name.is_some()).map(|(id, _)| *id).collect()
    }

    pub(super) fn widths(&self) -> Widths {
        let [_, int, long, _, double, pointer] = [0, 1, 2, 3, 4, 5].map(|index| 8 * self.scalars[index].size);
        Widths { int, long, double, pointer }
    }

    /// False if the headers were written for another target than they were compiled for.
    pub(super) fn is_plausible(&self) -> bool {
        let c = &self.c;
        !(0..c.types.len()).any(|id| c.name(id).is_some_and(|name| name.own == "uint64_t") && c.size(id) != Some(8))
    }
}

pub(super) fn read<'a>(compiler: &'a Compiler, wishes: &'a Wishes) -> Result<Selection<'a>, Error> {
    let mut probe = Probe::new(compiler);
    probe.shows_directives = true;
    let named = || wishes.types.iter().chain(wishes.derives_for.iter().map(|it| &it.c_type));
    for c_type in named().map(String::as_str).chain(SCALARS) {
        probe.add_type(c_type)?;
    }
    for external in &wishes.externals {
        probe.add_pointer_to(&external.c_type)?;
    }
    let all_names = Vec::from_iter(named().chain(wishes.externals.iter().map(|it| &it.c_type)).cloned());
    let reading = Reading::new(&mut probe).map_err(|error| with_nearest_names(error, compiler, &all_names))?;
    let mut wanted = reading.named_roots();
    wanted.truncate(wishes.types.len());
    let Reading { c, roots, text } = reading;
    let (derived_for, rest) = roots[wanted.len()..].split_at(wishes.derives_for.len());
    let (scalars, pointers) = rest.split_at(SCALARS.len());

    let mut externals = Externals::default();
    for (external, pointer) in wishes.externals.iter().zip(pointers) {
        if let Type::Pointer { to, .. } = *c.bare(pointer.ty) {
            externals.add(&c, to, &external.path)?;
        }
    }
    let includes = Includes::of(&text);
    wanted.extend(files::types(&c, &includes, &compiler.headers, wishes)?.into_iter().map(|id| (id, None)));
    Ok(Selection {
        wishes,
        probe,
        c,
        text,
        headers: includes.files.into_iter().map(|file| file.path).collect(),
        wanted,
        externals,
        derived_for: derived_for.iter().map(|root| root.ty).collect(),
        scalars: scalars.into(),
    })
}
