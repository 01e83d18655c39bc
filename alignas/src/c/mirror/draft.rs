//! All that one reading gives.

use std::collections::{BTreeSet, HashSet};
use std::path::PathBuf;
use std::string::String;
use std::thread;
use std::vec::Vec;

use super::build;
use super::constants::{self, Constant};
use super::mentions::Mentions;
use super::model::Module;
use super::select::Selection;
use super::survey::Survey;
use crate::c::Error;
use crate::c::compiler::joined;
use crate::c::declarations::TypeId;

/// What the readings tell besides their items.
#[derive(Default)]
pub(super) struct Traces {
    /// The files that were read.
    pub(super) headers: BTreeSet<PathBuf>,
    /// The macros that are constants, by their names in C.
    pub(super) macros: BTreeSet<String>,
    /// The Rust names of the opaque types that the headers use by value, and of their aliases.
    pub(super) unfit_names: BTreeSet<String>,
}

impl Traces {
    pub(super) fn add(&mut self, mut other: Self) {
        self.headers.append(&mut other.headers);
        self.macros.append(&mut other.macros);
        self.unfit_names.append(&mut other.unfit_names);
    }
}

/// One target's items, still without derives.
pub(super) struct Draft {
    pub(super) module: Module,
    pub(super) constants: Vec<Constant>,
    pub(super) traces: Traces,
}

impl Draft {
    pub(super) fn new(selection: &Selection<'_>) -> Result<Self, Error> {
        let Selection { probe, text, wishes, .. } = selection;
        // Both wait for the compiler, and neither needs the other.
        let (survey, answers) = thread::scope(|scope| {
            let answers = scope.spawn(|| constants::ask(probe, text, &wishes.constants));
            (Survey::new(selection), joined(answers))
        });
        let constants = constants::read(selection, answers?)?;
        let module = build::module(selection, &survey?, &constants)?;
        let opaque: HashSet<TypeId> = module.opaque.iter().map(|(_, id)| *id).collect();
        let by_value = Mentions::of(&selection.c, &selection.text, |id| opaque.contains(&id)).by_value;
        let traces = Traces {
            headers: selection.headers.iter().cloned().collect(),
            macros: constants.iter().map(|constant| constant.name.clone()).collect(),
            unfit_names: module
                .opaque
                .iter()
                .filter(|(_, id)| by_value.contains(id))
                .map(|(name, _)| name.clone())
                .collect(),
        };
        Ok(Self { module, constants, traces })
    }
}
