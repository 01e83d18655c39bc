//! Which targets a reading is right for, besides its own.
//!
//! It takes evidence. A type reaches only as far as all that it is made of: its members' types, the words of its
//! definition, and the conditions in the headers.

mod conditions;
mod constants;
mod files;
mod macros;
mod statements;
mod types;
mod words;

use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet};
use std::vec;
use std::vec::Vec;

use self::files::Files;
use self::macros::Macros;
use self::statements::Statements;
use self::types::Types;
use super::constants::Constant;
use super::model::{Doubt, Limit, System};
use crate::c::declarations::tokens::Token;
use crate::c::declarations::{Declarations, TypeId};

/// What can be in doubt.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Node {
    Type(TypeId),
    /// An index into [`Statements`].
    Statement(usize),
    /// An index into the constants.
    Macro(usize),
}

/// What is known of one node by itself.
#[derive(Default)]
struct Finding {
    doubt: Doubt,
    depends_on: Vec<Node>,
}

pub(super) struct Evidence<'a> {
    statements: Vec<Vec<Token<'a>>>,
    files: Files,
    macros: Macros,
}

impl<'a> Evidence<'a> {
    /// `text` is preprocessed, and has the definitions of its macros.
    pub(super) fn new(text: &'a [u8]) -> Self {
        let files = Files::of(text);
        let macros = Macros::of(text, &files, conditions::fallbacks(&files));
        Self { statements: statements::of_shared_files(text, &files), macros, files }
    }

    pub(super) fn system(&self) -> System {
        self.macros.system()
    }

    /// For each of these types, and then for each of the constants, what limits it most.
    pub(super) fn doubts(&self, c: &Declarations, types: &[TypeId], constants: &[Constant]) -> Vec<Doubt> {
        let roots: Vec<Node> =
            types.iter().map(|&id| Node::Type(id)).chain((0..constants.len()).map(Node::Macro)).collect();
        let statements = Statements::new(&self.statements, c, &self.files, &self.macros);
        let types = Types::new(c, &self.files, &statements);
        let (mut doubts, mut dependents) = (Vec::new(), HashMap::<Node, Vec<Node>>::new());
        let mut pending = roots.clone();
        let mut seen = HashSet::new();
        while let Some(node) = pending.pop() {
            if !seen.insert(node) {
                continue;
            }
            let Finding { doubt, depends_on } = match node {
                Node::Type(id) => types.examine(id),
                Node::Statement(index) => statements.examine(index),
                Node::Macro(index) => statements.examine_constant(&constants[index]),
            };
            doubts.push((node, doubt));
            for other in depends_on {
                dependents.entry(other).or_default().push(node);
                pending.push(other);
            }
        }

        let inherited = inherit(doubts, &dependents);
        let of_all = conditions::doubt(&self.files, &self.macros);
        let of_root = |node: &Node| inherited.get(node).cloned().unwrap_or_default().or(of_all.clone());
        roots.iter().map(of_root).collect()
    }
}

/// Gives each node the gravest doubt among all that it depends on.
fn inherit(mut doubts: Vec<(Node, Doubt)>, dependents: &HashMap<Node, Vec<Node>>) -> HashMap<Node, Doubt> {
    doubts.retain(|(_, doubt)| doubt.limit > Limit::None);
    // By their words too, since compilers number the types in different ways.
    doubts.sort_by(|(_, a), (_, b)| b.limit.cmp(&a.limit).then_with(|| a.cause.cmp(&b.cause)));
    let mut inherited = HashMap::new();
    for (origin, doubt) in doubts {
        let mut pending = vec![origin];
        while let Some(node) = pending.pop() {
            if let Entry::Vacant(place) = inherited.entry(node) {
                place.insert(doubt.clone());
                pending.extend(dependents.get(&node).into_iter().flatten());
            }
        }
    }
    inherited
}
