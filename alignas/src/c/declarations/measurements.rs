//! Asks the compiler for what DWARF leaves out: alignments, and how GCC passes a class.
//!
//! Many records have no name, or one that cannot be spelled. So each is named by the way to it from one that has.

use std::collections::{BTreeSet, HashMap, HashSet, VecDeque};
use std::format;
use std::string::String;
use std::vec::Vec;

use super::{Declarations, Record, Type, TypeId};
use crate::c::compiler::Product;
use crate::c::compiler::probe::Probe;
use crate::c::compiler::table;
use crate::c::{Error, ErrorKind};

/// Whether a class can travel as its bytes, by the Itanium ABI: no copy, move or destructor is the class's own, and a copy
/// or a move exists. A constructor template is neither, although it may be chosen for a move.
const IS_PASSED_AS_BYTES: &str = "#if __cplusplus >= 201103L
template<class T> struct alignas_passing {
    static const bool value = __has_trivial_destructor(T) && __has_trivial_copy(T)
        && (__is_trivially_constructible(T, T&&)
            || (__is_trivially_constructible(T, const T&) && (__is_trivially_copyable(T) || !__is_constructible(T, T&&))));
};
template<class T> struct alignas_passing<const T> : alignas_passing<T> {};
template<class T> struct alignas_passing<volatile T> : alignas_passing<T> {};
template<class T> struct alignas_passing<const volatile T> : alignas_passing<T> {};
#define ALIGNAS_IS_PASSED_AS_BYTES(T) alignas_passing<T>::value
#else
#define ALIGNAS_IS_PASSED_AS_BYTES(T) (__has_trivial_destructor(T) && __has_trivial_copy(T))
#endif
";

#[derive(Default)]
pub(in crate::c) struct Questions {
    /// For their alignments, and those of their members.
    pub(in crate::c) records: Vec<TypeId>,
    /// The records that a callback takes or returns by value.
    pub(in crate::c) passed: Vec<TypeId>,
    /// Other types, which are measured by their own spelling.
    pub(in crate::c) others: Vec<TypeId>,
}

#[derive(Default)]
pub(in crate::c) struct Measurements<'a> {
    pub(in crate::c) of_record: HashMap<TypeId, u64>,
    /// Within its record, so after packing and requests.
    pub(in crate::c) of_member: HashMap<(TypeId, &'a str), u64>,
    /// The size and the alignment.
    pub(in crate::c) of_other: HashMap<TypeId, (u64, u64)>,
    is_passed_as_bytes: HashMap<TypeId, bool>,
}

/// What one number of the table is.
enum Subject<'a> {
    Record(TypeId),
    Member(TypeId, &'a str),
    Passing(TypeId),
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
    /// Answers the questions. A record is left out if it cannot be reached from the roots, each of which is a type and
    /// perhaps its name in the probe.
    pub(in crate::c) fn measure(
        &self,
        probe: &Probe<'_>,
        roots: &[(TypeId, Option<String>)],
        questions: &Questions,
    ) -> Result<Measurements<'_>, Error> {
        let mut answers = Measurements::default();
        let held = self.with_all_held(&questions.passed).into_iter().map(|id| self.bare_id(self.element(id)));
        let passed: BTreeSet<TypeId> = held.filter(|&id| self.own_passing(id, &answers).is_none()).collect();
        if questions.records.is_empty() && questions.others.is_empty() && passed.is_empty() {
            return Ok(answers);
        }
        let ways = self.ways(roots);
        let mut source =
            probe.declarations(probe.steps.len()) + if passed.is_empty() { "" } else { IS_PASSED_AS_BYTES };
        let (mut aliased, mut expressions, mut subjects) = (HashSet::new(), Vec::new(), Vec::new());
        for &id in questions.records.iter().chain(&passed).filter(|id| ways.contains_key(id)) {
            let ancestors = core::iter::successors(Some(id), |id| ways[id].parent);
            let missing: Vec<TypeId> = ancestors.take_while(|&id| aliased.insert(id)).collect();
            for id in missing.into_iter().rev() {
                source += &format!("{} alignas_r{id};\n", ways[&id].text);
            }
        }
        for &id in questions.records.iter().filter(|id| ways.contains_key(id)) {
            expressions.push(format!("ALIGNAS_ALIGNOF(alignas_r{id})"));
            subjects.push(Subject::Record(id));
            for (name, _) in self.record(id).map(|record| self.nameable(record)).unwrap_or_default() {
                source += &undefine(name);
                expressions.push(format!("__alignof__(((alignas_r{id}*)0)->{name})"));
                subjects.push(Subject::Member(id, name));
            }
        }
        for &id in passed.iter().filter(|id| ways.contains_key(id)) {
            expressions.push(format!("ALIGNAS_IS_PASSED_AS_BYTES(alignas_r{id})"));
            subjects.push(Subject::Passing(id));
        }
        for &id in &questions.others {
            source += &format!("typedef {};\n", self.in_c(id, &format!("alignas_o{id}")));
            expressions.extend([format!("sizeof(alignas_o{id})"), format!("ALIGNAS_ALIGNOF(alignas_o{id})")]);
        }

        let numbers = ask(probe, source, expressions)?;
        for (&id, pair) in questions.others.iter().zip(numbers[subjects.len()..].chunks(2)) {
            answers.of_other.insert(id, (pair[0], pair[1]));
        }
        for (subject, number) in subjects.into_iter().zip(numbers) {
            match subject {
                Subject::Passing(id) => _ = answers.is_passed_as_bytes.insert(id, number != 0),
                // GCC answers 0 for a member that takes no room.
                _ if number == 0 => {}
                Subject::Record(id) => _ = answers.of_record.insert(id, number),
                Subject::Member(id, name) => _ = answers.of_member.insert((id, name), number),
            }
        }
        Ok(answers)
    }

    /// Whether C++ passes the type by address, since copying its bytes would not do. `None` if the compiler has not said.
    pub(in crate::c) fn is_passed_by_address(&self, id: TypeId, answers: &Measurements<'_>) -> Option<bool> {
        // A class whose own functions are trivial still leaves the registers if it holds one whose are not.
        let is_by_address = |held: TypeId| self.own_passing(self.element(held), answers) == Some(true);
        if self.is_cpp && self.with_all_held(&[id]).into_iter().any(is_by_address) {
            return Some(true);
        }
        self.own_passing(id, answers)
    }

    fn own_passing(&self, id: TypeId, answers: &Measurements<'_>) -> Option<bool> {
        match self.record(id) {
            Some(record) if record.obstacle.is_some() => Some(true),
            Some(record) if self.is_cpp && record.size.is_some() => {
                record.is_passed_by_address.or_else(|| Some(!*answers.is_passed_as_bytes.get(&self.bare_id(id))?))
            }
            _ => Some(false),
        }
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
        let spelled = self.layers(id).filter(|&layer| !self.is_built_in(layer));
        let (layer, name) = spelled.filter_map(|layer| Some((layer, self.name(layer)?))).last()?;
        // No words name a template's instance for an argument without a name.
        if ["(anonymous ", "(lambda ", "(unnamed ", "<lambda(", "<unnamed "]
            .iter()
            .any(|it| name.qualified().contains(it))
        {
            return None;
        }
        let undefined = if name.own.contains('<') { String::new() } else { undefine(&name.own) };
        Some(Way { text: format!("{undefined}typedef {}", self.in_c(layer, "")), parent: None })
    }
}

fn ask(probe: &Probe<'_>, source: String, expressions: Vec<String>) -> Result<Vec<u64>, Error> {
    let count = expressions.len();
    let object = probe.compiler.compile(&(source + &table::source(expressions.into_iter())), Product::Private)?;
    let numbers = object.and_then(|object| table::in_object(&object, count).ok_or_else(|| "no table".into()));
    numbers.map_err(|complaint| {
        let message = format!("the compiler does not tell the nested types' alignments\n\n{complaint}");
        Error::new(ErrorKind::CompilerFailed, message)
    })
}

/// A macro may have taken the name since its declaration.
fn undefine(name: &str) -> String {
    if name == "defined" { String::new() } else { format!("#undef {name}\n") }
}
