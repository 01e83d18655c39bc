//! Has the compiler describe all of C's declarations, and measure the types in a probe.

use std::cell::OnceCell;
use std::string::String;
use std::vec::Vec;
use std::{format, thread, vec};

use super::text::Findings;
use super::{Declarations, Type, TypeId, conventions, dwarf, sections};
use crate::c::compiler::probe::{Probe, Step};
use crate::c::compiler::{Product, joined, table};
use crate::c::{Error, ErrorKind};

const IS_HARD_FLOAT: &str = "\n#ifdef __ARM_PCS_VFP\n1\n#else\n0\n#endif\n";

const WAY_OUT: &str =
    "use gcc or clang for an ELF, Mach-O, COFF or WebAssembly target, or compare only the layout with `Check::same`";

/// Only a header of the C library says which one it is.
const OF_THE_LIBRARY: &str = "#if defined(__linux__) && defined(__has_include)
#if __has_include(<gnu/libc-version.h>) || __has_include(<bits/alltypes.h>)
#include <features.h>
#endif
#endif
";

pub(in crate::c) struct Reading {
    pub(in crate::c) c: Declarations,
    /// One for each type of the probe.
    pub(in crate::c) roots: Vec<Root>,
    /// The preprocessed headers.
    pub(in crate::c) text: Vec<u8>,
}

#[derive(Clone, Copy)]
pub(in crate::c) struct Root {
    pub(in crate::c) ty: TypeId,
    pub(in crate::c) size: u64,
    pub(in crate::c) align: u64,
}

impl Reading {
    pub(in crate::c) fn new(probe: &mut Probe<'_>) -> Result<Self, Error> {
        probe.attempt(Self::read)
    }

    fn read(probe: &Probe<'_>) -> Result<Self, Error> {
        let count = probe.steps.iter().filter(|step| matches!(step, Step::Type { .. })).count();
        let (described, findings) = thread::scope(|scope| {
            let findings = scope.spawn(|| scan(probe));
            (describe(probe, count), joined(findings))
        });
        let (object, names_a_convention) = described?;
        let numbers = table::in_object(&object, 2 * count + 2).ok_or_else(|| blind("it lacks the types"))?;
        let mut c = parse(&object, numbers[2 * count], probe).map_err(|cause| blind(&cause))?;
        c.has_arm_float_registers = numbers[2 * count + 1] != 0;
        let (findings, text) = findings?;
        c.limit_nesting();
        c.repair(&findings);
        c.doubt_conventions(names_a_convention || conventions::may_be_unusual(&c, &findings));
        let types = c.pointees_in("alignas_roots").filter(|types| types.len() > count);
        let types = types.ok_or_else(|| blind("it lacks the types"))?;
        let root = |(ty, numbers): (TypeId, &[u64])| Root { ty: c.aliased(ty), size: numbers[0], align: numbers[1] };
        let roots = types.into_iter().zip(numbers.chunks_exact(2)).map(root).collect();
        Ok(Self { c, roots, text })
    }

    /// The roots with their names in the probe.
    pub(in crate::c) fn named_roots(&self) -> Vec<(TypeId, Option<String>)> {
        self.roots.iter().enumerate().map(|(index, root)| (root.ty, Some(format!("alignas_t{index}")))).collect()
    }
}

/// An object file with DWARF and a table, and whether the headers' own text names a calling convention.
fn describe(probe: &Probe<'_>, count: usize) -> Result<(Vec<u8>, bool), Error> {
    let members: String = (0..count).map(|index| format!("alignas_t{index}*alignas_m{index};\n")).collect();
    let questions =
        probe.steps.iter().flat_map(|step| step.questions()).chain(["sizeof(void*)", IS_HARD_FLOAT].map(String::from));
    let source = format!(
        "{}{}ALIGNAS_USED struct alignas_roots{{{members}void*alignas_end;}}alignas_roots_v={{0}};\n",
        probe.declarations(probe.steps.len()),
        table::source(questions),
    );
    let (compiler, mut names_a_convention) = (probe.compiler, false);
    let mut verdict = compiler.compile(&[conventions::POISON, &source].concat(), Product::Dwarf)?;
    if verdict.as_ref().is_err_and(|complaint| !compiler.is_optional || conventions::may_be_poisoned(complaint)) {
        (verdict, names_a_convention) = (compiler.compile(&source, Product::Dwarf)?, true);
    }
    let complaint = match verdict {
        Ok(object) => return Ok((object, names_a_convention)),
        Err(complaint) => complaint,
    };
    if !compiler.is_optional || probe.may_need_spare_headers() {
        probe.find_the_missing()?;
    }
    let message = format!("the compiler writes no object file with DWARF; {WAY_OUT}\n\n{complaint}");
    Err(Error::new(ErrorKind::CompilerFailed, message))
}

fn scan(probe: &Probe<'_>) -> Result<(Findings, Vec<u8>), Error> {
    let (end, product) =
        if probe.shows_directives { (OF_THE_LIBRARY, Product::Directives) } else { ("", Product::Preprocessed) };
    match probe.compiler.compile(&(probe.includes(probe.steps.len()) + end), product)? {
        Ok(text) => Ok((Findings::of(&text), text)),
        Err(complaint) => {
            let message = format!("the compiler does not preprocess the headers\n\n{complaint}");
            Err(Error::new(ErrorKind::CompilerFailed, message))
        }
    }
}

/// The error says what is wrong with the object file.
fn parse(object: &[u8], pointer_size: u64, probe: &Probe<'_>) -> Result<Declarations, String> {
    let (sections, target) = sections::load(object, pointer_size)?;
    let mut c = Declarations {
        types: vec![Type::Void],
        origins: Vec::new(),
        files: Vec::new(),
        target,
        is_cpp: probe.compiler.is_cpp,
        is_from_clang: probe.compiler.is_clang(),
        is_for_a_peer: false,
        has_arm_float_registers: false,
        has_transparent_unions: false,
        producer: String::new(),
        enumerators: OnceCell::new(),
    };
    dwarf::read(&sections, &mut c).map_err(|error| format!("its DWARF is malformed ({error})"))?;
    Ok(c)
}

fn blind(cause: &str) -> Error {
    let message = format!("cannot see the declarations in the compiler's output, since {cause}; {WAY_OUT}");
    Error::new(ErrorKind::Unsupported, message)
}
