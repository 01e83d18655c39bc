//! Reads the headers for each target that the file will tell apart.

use std::string::String;
use std::vec::Vec;
use std::{format, thread, vec};

use object::{Architecture, BinaryFormat};

use super::draft::{Draft, Traces};
use super::guard::{Guard, Read, Reason};
use super::merge::{self, Reading};
use super::model::cfg::Cfg;
use super::model::{Doubt, Limit, Module};
use super::reach::Evidence;
use super::rust_target::RustTarget;
use super::wishes::Wishes;
use super::{constants, derives, select};
use crate::c::compiler::{Compiler, Options, joined, platform};
use crate::c::declarations::TypeId;
use crate::c::{Error, ErrorKind};

/// What is the same for every reading.
pub(super) struct Reader<'a> {
    pub(super) options: &'a Options,
    pub(super) wishes: &'a Wishes,
}

pub(super) struct Readings {
    pub(super) each: Vec<Reading>,
    /// What the file's first line calls them.
    pub(super) names: Vec<String>,
    pub(super) guard: Option<Guard>,
    pub(super) traces: Traces,
}

impl Readings {
    /// Fails for a pattern that gave nothing, and for a mirror of nothing.
    pub(super) fn require_results(&self, wishes: &Wishes) -> Result<(), Error> {
        let is_unmatched = |pattern: &&String| !self.traces.macros.iter().any(|name| constants::matches(pattern, name));
        let is_empty = self.each.iter().all(|reading| reading.module.items.is_empty());
        let message = match wishes.constants.iter().find(is_unmatched) {
            Some(pattern) => format!(
                "no macro that matches `{pattern}` is an integer, a float or a string; check the pattern and the headers"
            ),
            None if is_empty && wishes.types.is_empty() && !wishes.is_in_format_2 => {
                "the headers define no type, and include no library that does; \
                name types such as `struct ring`, a file or a folder with `all_in`, or macros with `constants`"
                    .into()
            }
            None => return Ok(()),
        };
        Err(Error::new(ErrorKind::NothingToCheck, message))
    }
}

impl Reader<'_> {
    /// The compiler's own reading, and on x86-64 also one for 32-bit x86, if the headers allow it.
    pub(super) fn by_default(&self) -> Result<Readings, Error> {
        let compiler = &Compiler::new(self.options, &platform::target_of_the_build())?;
        let read_narrow = |compiler: Compiler| {
            let selection = select::read(&compiler, self.wishes).ok()?;
            if selection.is_plausible() { Draft::new(&selection).ok() } else { None }
        };
        let (native, narrow) = thread::scope(|scope| {
            let narrow = compiler.for_32_bit_x86().map(|narrow| scope.spawn(move || read_narrow(narrow)));
            (self.with_doubts(compiler), narrow.and_then(joined))
        });
        let (Draft { module: mut native, mut traces, .. }, mut read) = native?;
        derives::assign(&mut native, None, self.wishes)?;
        let narrow =
            narrow.filter(|narrow| is_for(&native, Architecture::X86_64) && is_for(&narrow.module, Architecture::I386));
        let narrow = narrow.and_then(|Draft { mut module, traces: own, .. }| {
            traces.add(own);
            derives::assign(&mut module, Some(&native), self.wishes).ok().map(|()| module)
        });
        read.is_also_x86 = narrow.is_some();
        let mut each =
            vec![Reading { serves: None, is_exact_on: Cfg::like(native.target), lends_items: true, module: native }];
        each.extend(narrow.map(|module| Reading {
            serves: Some(Cfg::architecture("x86")),
            lends_items: false,
            is_exact_on: None,
            module,
        }));

        let difference = Doubt::new(Limit::Linux64, "a difference between 32 and 64 bits");
        let mut differing = merge::merge(&each).differing_names();
        for (name, doubt) in &mut read.doubts {
            if differing.remove(name.as_str()) {
                *doubt = doubt.clone().or(difference.clone());
            }
        }
        read.doubts.extend(differing.into_iter().map(|name| (name.into(), difference.clone())));
        let mut guard = read.guard();
        // A build script's compiler is that of its target, whatever system its macros claim.
        if let (Some(guard), Some(built)) = (&mut guard, RustTarget::being_built()) {
            if built.has_the_machine_of(read.target) && !built.meets(&guard.admits) {
                guard.admits = Cfg::Any(vec![guard.admits.clone(), built.cfg()]);
            }
        }
        let name = |reading: &Reading| reading.module.target.architecture_in_rust().unwrap_or("another target").into();
        Ok(Readings { names: each.iter().map(name).collect(), each, guard, traces })
    }

    fn with_doubts(&self, compiler: &Compiler) -> Result<(Draft, Read), Error> {
        let selection = select::read(compiler, self.wishes)?;
        let text: &[u8] = if compiler.marks_system_headers() { &selection.text } else { &[] };
        let (draft, evidence) = thread::scope(|scope| {
            let evidence = scope.spawn(|| Evidence::new(text));
            (Draft::new(&selection), joined(evidence))
        });
        let draft = draft?;
        let module = &draft.module;
        let (names, types): (Vec<&String>, Vec<TypeId>) = module.sources.iter().map(|(name, id)| (name, *id)).unzip();
        let (packed, has_64_bit_longs) = (module.packed_names(), module.widths.long == 64);
        let mut doubts = Vec::new();
        for (name, mut doubt) in
            names.into_iter().chain(&module.macros).zip(evidence.doubts(&selection.c, &types, &draft.constants))
        {
            if packed.contains(name.as_str()) {
                doubt = doubt.or(Doubt::new(Limit::Unix, "packing"));
            }
            if !has_64_bit_longs {
                doubt = doubt.or(Doubt::new(Limit::Read, "a reading without 64-bit `long`"));
            }
            doubts.push((name.clone(), doubt));
        }
        let read =
            Read { target: module.target, system: evidence.system(), has_64_bit_longs, is_also_x86: false, doubts };
        Ok((draft, read))
    }

    /// The first also serves all that are not named.
    pub(super) fn for_targets(&self, triples: &[String]) -> Result<Readings, Error> {
        let results = thread::scope(|scope| {
            let threads = Vec::from_iter(triples.iter().map(|triple| scope.spawn(|| self.for_one(triple, false))));
            Vec::from_iter(threads.into_iter().map(joined))
        });
        let mut distinct: Vec<(RustTarget, Module)> = Vec::new();
        let mut traces = Traces::default();
        for result in results {
            let (target, Draft { mut module, traces: own, .. }) = result?;
            let first = distinct.first().map(|(_, first)| first);
            derives::assign(&mut module, first, self.wishes)
                .map_err(|error| error.within(format_args!("for {}", target.triple)))?;
            traces.add(own);
            match distinct.iter().find(|(other, _)| other.cfg() == target.cfg()) {
                None => distinct.push((target, module)),
                Some((_, known)) if (&known.items, &known.assertions) == (&module.items, &module.assertions) => {}
                Some((other, _)) => {
                    let (a, b) = (&other.triple, &target.triple);
                    let message = format!("the types differ on {a} and {b}, but no `cfg` does; write a file for each");
                    return Err(Error::new(ErrorKind::Unsupported, message));
                }
            }
        }
        let (targets, modules): (Vec<RustTarget>, Vec<Module>) = distinct.into_iter().unzip();
        let mut each = Vec::new();
        for (target, module) in targets.iter().zip(modules) {
            let serves = (!each.is_empty()).then(|| target.cfg_among(&targets));
            each.push(Reading { module, serves, lends_items: false, is_exact_on: Some(target.cfg()) });
        }
        let admits = Cfg::any(targets.iter().map(RustTarget::cfg).collect());
        Ok(Readings {
            each,
            names: triples.into(),
            guard: Some(Guard { admits, reason: Reason::OtherTarget(triples.into()) }),
            traces,
        })
    }

    pub(super) fn for_a_peer(&self, triple: &str) -> Result<Readings, Error> {
        let (target, Draft { mut module, traces, .. }) = self.for_one(triple, true)?;
        derives::assign(&mut module, None, self.wishes)?;
        let guard = Guard { admits: target.is("target_endian"), reason: Reason::ByteOrder(triple.into()) };
        let each = vec![Reading { module, serves: None, lends_items: false, is_exact_on: Some(Cfg::ALWAYS) }];
        Ok(Readings { each, names: vec![format!("the peer {triple}")], guard: Some(guard), traces })
    }

    fn for_one(&self, triple: &str, is_a_peer: bool) -> Result<(RustTarget, Draft), Error> {
        let target = RustTarget::named(triple)?;
        let compiler = Compiler::for_target(self.options, triple)?;
        let within = |error: Error| error.within(format_args!("for {triple}"));
        let mut selection = select::read(&compiler, self.wishes).map_err(within)?;
        if !target.has_the_machine_of(selection.c.target) || !target.has_the_system_of(&compiler)? {
            let cause = format!("`{}` compiles for another target", compiler.name());
            return Err(Compiler::none_for(self.options, triple, &cause));
        }
        selection.c.is_for_a_peer = is_a_peer;
        Ok((target, Draft::new(&selection).map_err(within)?))
    }
}

fn is_for(module: &Module, architecture: Architecture) -> bool {
    (module.target.architecture, module.target.format) == (architecture, BinaryFormat::Elf)
}
