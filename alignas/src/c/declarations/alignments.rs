//! Asks the compiler for the alignments that DWARF leaves out.
//!
//! Many records have no name, or one that cannot be spelled. So each is named by the way to it from one that has.

use std::collections::{HashMap, HashSet, VecDeque};
use std::format;
use std::string::String;
use std::vec::Vec;

use super::{Declarations, Name, Record, Type, TypeId};
use crate::c::compiler::Product;
use crate::c::probe::Probe;
use crate::c::{Error, ErrorKind, table};

#[derive(Default)]
pub(in crate::c) struct Alignments<'a> {
    pub(in crate::c) of_record: HashMap<TypeId, u64>,
    /// Within its record, so after packing and requests.
    pub(in crate::c) of_member: HashMap<(TypeId, &'a str), u64>,
    /// The size and the alignment.
    pub(in crate::c) of_other: HashMap<TypeId, (u64, u64)>,
}

/// An expression, and the record that it starts from unless that is a root.
type Value = (String, Option<TypeId>);

/// How to name a record.
struct Way {
    /// A type, in which `parent` is called by its alias.
    text: String,
    parent: Option<TypeId>,
}

impl Declarations {
    /// The alignments of the wanted records, and of the members of those for which `true` is given. A record that
    /// cannot be reached from the roots, each of which is a type and perhaps its name in the probe, is left
    /// out. The `others` are measured by their own spelling.
    pub(in crate::c) fn alignments(
        &self,
        probe: &Probe<'_>,
        roots: &[(TypeId, Option<String>)],
        wanted: &[(TypeId, bool)],
        others: &[TypeId],
    ) -> Result<Alignments<'_>, Error> {
        let mut alignments = Alignments::default();
        if wanted.is_empty() && others.is_empty() {
            return Ok(alignments);
        }
        let ways = self.ways(roots);
        let (mut source, mut aliased) = (probe.declarations(probe.steps.len()), HashSet::new());
        let (mut questions, mut subjects) = (Vec::new(), Vec::new());
        for &(id, with_members) in wanted.iter().filter(|(id, _)| ways.contains_key(id)) {
            let ancestors = core::iter::successors(Some(id), |id| ways[id].parent);
            let missing: Vec<TypeId> = ancestors.take_while(|&id| aliased.insert(id)).collect();
            for id in missing.into_iter().rev() {
                source += &format!("{} alignas_r{id};\n", ways[&id].text);
            }
            questions.push(format!("ALIGNAS_ALIGNOF(alignas_r{id})"));
            subjects.push((id, None));
            for (name, _) in self.record(id).filter(|_| with_members).into_iter().flat_map(|it| self.nameable(it)) {
                source += &undefine(name);
                questions.push(format!("__alignof__(((alignas_r{id}*)0)->{name})"));
                subjects.push((id, Some(name)));
            }
        }
        for &id in others {
            source += &format!("typedef {};\n", self.in_c(id, &format!("alignas_o{id}")));
            questions.extend([format!("sizeof(alignas_o{id})"), format!("ALIGNAS_ALIGNOF(alignas_o{id})")]);
        }
        let count = questions.len();
        source += &table::source(questions.into_iter());
        let numbers = probe.compiler.compile(&source, Product::Private)?;
        let numbers = numbers.and_then(|object| table::in_object(&object, count).ok_or_else(|| "no table".into()));
        let numbers = numbers.map_err(|complaint| {
            Error::new(
                ErrorKind::CompilerFailed,
                format!("the compiler does not tell the nested types' alignments\n\n{complaint}"),
            )
        })?;
        alignments
            .of_other
            .extend(others.iter().copied().zip(numbers[subjects.len()..].chunks(2).map(|it| (it[0], it[1]))));
        for (subject, number) in subjects.into_iter().zip(numbers) {
            match subject {
                (id, None) => alignments.of_record.insert(id, number),
                (id, Some(name)) => alignments.of_member.insert((id, name), number),
            };
        }
        Ok(alignments)
    }

    /// The members that an expression can name without doubt, and that have an alignment.
    fn nameable<'a>(&'a self, record: &'a Record) -> Vec<(&'a str, TypeId)> {
        let members: Vec<_> = self.flattened(record).into_iter().map(|flat| flat.member).collect();
        let mut counts: HashMap<&str, usize> = HashMap::new();
        members.iter().for_each(|member| *counts.entry(&member.name).or_default() += 1);
        let is_nameable = |member: &&super::Member| {
            let is_reference = matches!(self.bare(member.ty), Type::Pointer { is_reference: true, .. });
            let is_word = !member.name.is_empty() && !member.name.starts_with("_vptr");
            is_word && member.width.is_none() && !is_reference && counts[member.name.as_str()] == 1
        };
        members.into_iter().filter(is_nameable).map(|member| (member.name.as_str(), member.ty)).collect()
    }

    fn ways(&self, roots: &[(TypeId, Option<String>)]) -> HashMap<TypeId, Way> {
        let (mut ways, mut seen) = (HashMap::new(), HashSet::new());
        let root = |(id, name): &(TypeId, Option<String>)| {
            (*id, name.as_ref().map(|name| (format!("*({name}*)0"), None)).or_else(|| self.typedef_value(*id)))
        };
        let mut pending: VecDeque<(TypeId, Option<Value>)> = roots.iter().map(root).collect();
        while let Some((id, value)) = pending.pop_front() {
            let bare = self.bare_id(id);
            match &self.types[bare] {
                Type::Pointer { to: inner, .. } | Type::Array { element: inner, .. } => {
                    pending.push_back((*inner, value.map(|(value, parent)| (format!("*{value}"), parent))));
                }
                Type::Atomic(inner) => pending.push_back((*inner, None)),
                Type::Function(function) if seen.insert(bare) => {
                    pending.extend(function.parameters.iter().chain([&function.result]).map(|&ty| (ty, None)));
                }
                Type::Record(record @ Record { size: Some(_), .. }) if !ways.contains_key(&bare) => {
                    // An expression would have the alignment of a typedef on the way.
                    let value = value.filter(|_| self.typedef_request(id).is_none() || record.name.own.is_empty());
                    let by_value = value.map(|(value, parent)| {
                        let member = value.rsplit_once("->").map(|(_, member)| undefine(member)).unwrap_or_default();
                        Way { text: format!("{member}typedef __typeof__({value})"), parent }
                    });
                    let Some(way) = by_value.or_else(|| self.by_name(id)) else { continue };
                    ways.insert(bare, way);
                    let members = self.nameable(record);
                    pending.extend(
                        members
                            .iter()
                            .map(|&(name, ty)| (ty, Some((format!("((alignas_r{bare}*)0)->{name}"), Some(bare))))),
                    );
                    // Base classes, and what references refer to.
                    let others = self.flattened(record).into_iter().filter(|_| self.is_cpp).map(|flat| flat.member);
                    pending.extend(
                        others.filter(|it| members.iter().all(|(name, _)| *name != it.name)).map(|it| (it.ty, None)),
                    );
                }
                _ => {}
            }
        }
        ways
    }

    /// An expression of a typedef's type, which may be an array of records without a name.
    fn typedef_value(&self, id: TypeId) -> Option<Value> {
        let is_array = matches!((&self.types[id], self.bare(id)), (Type::Typedef { .. }, Type::Array { .. }));
        is_array.then(|| (format!("*({}*)0", self.in_c(id, "")), None))
    }

    /// By its tag, or else by the nearest typedef.
    fn by_name(&self, id: TypeId) -> Option<Way> {
        let named = |layer: TypeId| Some((layer, self.name(layer)?));
        // The compiler's own tags, as that of `va_list`, are not in scope.
        let is_spelled = |(_, name): &(TypeId, &Name)| !name.own.starts_with("__va_list");
        let (layer, name) = self.layers(id).filter_map(named).filter(is_spelled).last()?;
        let undefined = if name.own.contains('<') { String::new() } else { undefine(&name.own) };
        Some(Way { text: format!("{undefined}typedef {}", self.in_c(layer, "")), parent: None })
    }
}

/// A macro may have taken the name since its declaration.
fn undefine(name: &str) -> String {
    if name == "defined" { String::new() } else { format!("#undef {name}\n") }
}
