//! Compares everything that a Rust type and its C declaration say.

mod advice;
mod coverage;
mod difference;
mod enums;
mod layouts;
mod macros;
mod passing;
mod peer;
mod records;
mod report;
mod types;

use std::collections::{BTreeSet, HashMap, HashSet, VecDeque};
use std::string::{String, ToString};
use std::vec::Vec;
use std::{format, vec};

use self::difference::Usage;
use self::macros::Macros;
use self::passing::Passed;
use self::records::Pair;
use self::report::{Place, Report};
use super::cure::{self, generated};
use super::measured::{Measured, visible_fields};
use crate::TypeLayout;
use crate::c::compiler::Compiler;
use crate::c::compiler::probe::Probe;
use crate::c::declarations::{Declarations, Reading, Root, TypeId};
use crate::c::{Error, names};
use crate::layout::describe::{Body, Kind};

pub(super) fn run(compiler: &Compiler, pairs: &[(&'static TypeLayout, String)]) -> Result<(), Error> {
    let mut probe = Probe::new(compiler);
    for (_, c_type) in pairs {
        probe.add_type(c_type)?;
    }
    let mut foreign = HashMap::new();
    for (c_type, include) in foreign_types(pairs)? {
        foreign.entry(c_type).or_insert_with(|| probe.add_trusted_type(c_type));
        probe.spare_headers.extend(include);
    }
    generated::see_past_assertions(probe, |probe| read_and_compare(probe, pairs, &foreign))
}

/// `foreign` has the index in the probe of each `c_type`.
fn read_and_compare(
    probe: &mut Probe<'_>,
    pairs: &[(&'static TypeLayout, String)],
    foreign: &HashMap<&'static str, usize>,
) -> Result<(), Error> {
    let reading = Reading::new(probe)?;
    let foreign = foreign.iter().map(|(&c_type, &index)| (c_type, reading.roots[index])).collect();

    let compare = |macros| Comparison::new(&reading, pairs, &foreign, macros, probe.skips_assertions);
    let mut comparison = compare(Macros::default());
    let macros = Macros::ask(probe, &comparison.unknown_paths, &comparison.unknown_constants)?;
    if !macros.is_empty() {
        comparison = compare(macros);
    }
    comparison.compare_layouts(probe, &reading)?;
    comparison.report.into_result()
}

/// The `c_type` and `include` of every field that the types lead to. It also refuses a name that is no path.
fn foreign_types(
    pairs: &[(&'static TypeLayout, String)],
) -> Result<BTreeSet<(&'static str, Option<&'static str>)>, Error> {
    let (mut found, mut seen) = (BTreeSet::new(), HashSet::new());
    let mut pending: Vec<&'static TypeLayout> = pairs.iter().map(|(rust, _)| *rust).collect();
    while let Some(ty) = pending.pop() {
        if ty.definition().is_some() && !seen.insert(Identity::new(ty, ty.through_newtypes())) {
            continue;
        }
        match ty.through_newtypes().kind {
            Kind::Foreign { c, include } => _ = found.insert((c, include)),
            Kind::Atomic(inner) | Kind::Packed(inner) | Kind::Array(inner, _) => pending.push(inner),
            Kind::Pointer { to, .. } => pending.push(to()),
            Kind::FunctionPointer { parameters, result, .. } => {
                pending.extend(parameters.iter().chain([&result]).map(|ty| ty()));
            }
            Kind::Defined(_) => {
                for field in visible_fields(ty.through_newtypes()) {
                    if field.0.is_checked {
                        names::member_path(field.c_name())?;
                    }
                    pending.push(field.ty());
                }
            }
            _ => {}
        }
    }
    Ok(found)
}

/// Tells Rust types apart. Neither part would do alone: types in different blocks can have one name, and the compiler
/// may give equal constants one address.
#[derive(PartialEq, Eq, Hash)]
struct Identity {
    names: [&'static str; 2],
    /// Of the fields or the variants.
    address: usize,
}

impl Identity {
    fn new(outer: &TypeLayout, inner: &TypeLayout) -> Self {
        let address = match (&inner.kind, inner.definition().map(|definition| &definition.body)) {
            (Kind::Packed(value), _) => core::ptr::from_ref(*value).addr(),
            (_, Some(Body::Enum { variants, .. })) => variants.as_ptr().addr(),
            _ => inner.fields().as_ptr().addr(),
        };
        let name = inner.definition().map_or(inner.type_name, |definition| definition.rust_name);
        Self { names: [(outer.type_name)(), name()], address }
    }
}

struct Comparison<'a> {
    c: &'a Declarations,
    foreign: &'a HashMap<&'static str, Root>,
    macros: Macros,
    /// Whether the header will follow the edits to the Rust types.
    is_generated: bool,
    /// The C names of variants for which no enumerator was found.
    unknown_constants: BTreeSet<String>,
    /// The fields' paths that lead to no member.
    unknown_paths: BTreeSet<&'static str>,
    /// Records wait here, so that a long chain of pointers takes no stack.
    pending: VecDeque<Pair<'a>>,
    compared: Vec<(Pair<'a>, Measured)>,
    passed: Vec<Passed>,
    seen: HashSet<(Identity, TypeId, Option<Usage>)>,
    report: Report,
}

impl<'a> Comparison<'a> {
    fn new(
        reading: &'a Reading,
        pairs: &[(&'static TypeLayout, String)],
        foreign: &'a HashMap<&'static str, Root>,
        macros: Macros,
        is_generated: bool,
    ) -> Self {
        let mut this = Self {
            c: &reading.c,
            foreign,
            macros,
            is_generated,
            unknown_constants: BTreeSet::new(),
            unknown_paths: BTreeSet::new(),
            pending: VecDeque::new(),
            compared: vec![],
            passed: Vec::new(),
            seen: HashSet::new(),
            report: Report::default(),
        };
        for ((rust, c_type), &root) in pairs.iter().zip(&reading.roots) {
            let place = this.report.root(rust);
            this.compare_root(rust, root, c_type, place);
        }
        while let Some(pair) = this.pending.pop_front() {
            let measured = this.compare_members(&pair);
            this.compared.push((pair, measured));
        }
        this
    }

    fn compare_root(&mut self, rust: &'static TypeLayout, root: Root, c_type: &str, place: Place) {
        if let Some(pair) = self.pair(rust, root.ty, place) {
            self.is_new(&pair);
            return self.pending.push_back(Pair { known: Some((root.align, c_type.into())), ..pair });
        }
        let measured = Measured { size: root.size, align: root.align, members: Vec::new(), is_complete: false };
        match self.compare_types(rust, root.ty, place, Usage::Held) {
            Err(difference) => {
                let sides = (self.c.in_c(root.ty, ""), rust.name().to_string());
                self.report_difference(place, difference, sides, root.ty);
            }
            Ok(()) => self.report.add_paragraph(cure::paragraph(
                &measured,
                rust,
                &format!("`{}`", rust.name()),
                c_type,
                self.is_generated,
            )),
        }
    }
}
