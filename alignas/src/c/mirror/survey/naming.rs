//! Gives the entries their names in Rust: C's own first, and then those that have to be made up.

use std::collections::HashMap;
use std::format;
use std::string::{String, ToString};

use super::entries::{Entries, Entry};
use crate::c::abi::counterpart;
use crate::c::declarations::{BaseClass, Declarations, Name, Type, TypeId};
use crate::c::mirror::select::Externals;
use crate::c::names::rust::{Namespace, USED_TYPES, unraw};

pub(super) struct Names {
    /// An enum without a name has none, nor has a typedef that only repeats the name of its type.
    pub(super) of: HashMap<Entry, String>,
    pub(super) taken: Namespace,
}

impl Names {
    pub(super) fn choose(c: &Declarations, externals: &Externals, entries: &Entries<'_>) -> Self {
        let mut names = Self { of: HashMap::new(), taken: Namespace::new(USED_TYPES) };
        let adopted = adopted_typedefs(c);
        let own_name = |id: TypeId| c.name(id).or_else(|| c.name(*adopted.get(&id)?));
        for &entry in &entries.all {
            let (Entry::Record(id) | Entry::Enum(id) | Entry::Alias(id)) = entry else { continue };
            if matches!(entry, Entry::Alias(_))
                && externals.get(id).is_none()
                && is_synonym(c, entries, id, own_name(c.bare_id(id)))
            {
                continue;
            }
            if let Some(name) = own_name(id) {
                names.give(entry, &if names.taken.is_free(&name.own) { name.own.clone() } else { name.qualified() });
            }
        }
        names.make_up_the_rest(c, entries);
        names
    }

    fn make_up_the_rest(&mut self, c: &Declarations, entries: &Entries<'_>) {
        let (mut anonymous_counts, mut last_alias) = (HashMap::<TypeId, usize>::new(), "anonymous");
        for &entry in &entries.all {
            let name = match (entry, entries.origins[&entry]) {
                (Entry::Alias(id), _) => {
                    last_alias = c.name(id).map_or(last_alias, |name| &name.own);
                    continue;
                }
                (Entry::Enum(_), _) => continue,
                _ if self.of.contains_key(&entry) => continue,
                (Entry::Record(_), Some((holder, member))) => {
                    let holder_name = self.of.get(&Entry::Record(holder)).map_or("", |name| unraw(name));
                    if member.name.is_empty() {
                        let count = anonymous_counts.entry(holder).or_default();
                        *count += 1;
                        format!("{holder_name}_anon{count}")
                    } else {
                        format!("{holder_name}_{}", member.name)
                    }
                }
                (Entry::Record(_), None) => format!("{last_alias}_inner"),
                (Entry::Vector(id), _) => vector_name(c, id),
                (Entry::StandIn(id), _) => c.in_c(id, "").replace("_Complex", "complex").replace("_Atomic", "atomic"),
            };
            self.give(entry, &name);
        }
    }

    fn give(&mut self, entry: Entry, name: &str) {
        self.of.insert(entry, self.taken.claim(name));
    }
}

/// For each record or enum without a tag, its innermost typedef.
fn adopted_typedefs(c: &Declarations) -> HashMap<TypeId, TypeId> {
    let mut adopted = HashMap::new();
    for id in (0..c.types.len()).filter(|&id| matches!(c.types[id], Type::Typedef { .. })) {
        let is_the_headers = c.name(id).is_some_and(|name| !name.own.starts_with("alignas_t"));
        let is_innermost = c.layers(id).skip(1).all(|layer| c.name(layer).is_none());
        if !is_the_headers || !is_innermost || !matches!(c.bare(id), Type::Record(_) | Type::Enum(_)) {
            continue;
        }
        // With a request it is another type than the record, unless the record can take the request.
        if c.typedef_request(id).is_none_or(|request| c.size(id).is_some_and(|size| size % request == 0)) {
            adopted.entry(c.bare_id(id)).or_insert(id);
        }
    }
    adopted
}

/// Whether a typedef has the name of what it stands for, as in `typedef struct ring ring` and `typedef .. u8`.
fn is_synonym(c: &Declarations, entries: &Entries<'_>, typedef: TypeId, of: Option<&Name>) -> bool {
    let own = c.name(typedef).map(|name| &name.own);
    own == of.map(|name| &name.own)
        || own == counterpart::scalar(c, typedef).map(|scalar| scalar.to_string()).as_ref()
        || entries.origins.contains_key(&Entry::StandIn(typedef))
}

/// As in `f32x4`.
fn vector_name(c: &Declarations, id: TypeId) -> String {
    let &Type::Vector { lane, lanes, .. } = c.bare(id) else { return String::new() };
    let class = match c.bare(lane) {
        Type::Base { class: BaseClass::Float, .. } => 'f',
        Type::Base { class: BaseClass::Unsigned, .. } => 'u',
        _ => 'i',
    };
    format!("{class}{}x{lanes}", 8 * c.size(lane).unwrap_or(0))
}
