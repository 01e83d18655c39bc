//! Reads the headers for each target that the file will tell apart.

use std::string::String;
use std::vec::Vec;
use std::{format, thread, vec};

use object::{Architecture, BinaryFormat};

use super::guard::{Guard, Read, Reason};
use super::merge::{self, Reading};
use super::model::cfg::Cfg;
use super::model::{Doubt, Limit, Module};
use super::reach::{self, Evidence};
use super::rust_target::RustTarget;
use super::{build, select};
use crate::c::compiler::{Compiler, Options, joined, platform};
use crate::c::{Error, ErrorKind};

/// What is the same for every reading.
pub(super) struct Reader<'a> {
    pub(super) options: &'a Options,
    pub(super) wanted: &'a [String],
    pub(super) derives: &'a [String],
}

pub(super) struct Readings {
    pub(super) each: Vec<Reading>,
    /// What the file's first line calls them.
    pub(super) names: Vec<String>,
    pub(super) guard: Option<Guard>,
}

impl Reader<'_> {
    /// The compiler's own reading, and on x86-64 also one for 32-bit x86, if the headers allow it.
    pub(super) fn by_default(&self) -> Result<Readings, Error> {
        let compiler = &Compiler::new(self.options, &platform::target_of_the_build())?;
        let read_narrow = |compiler: Compiler| {
            let selection = select::read(&compiler, self.wanted).ok()?;
            if selection.is_plausible() { build::module(&selection, self.derives).ok() } else { None }
        };
        let (native, narrow) = thread::scope(|scope| {
            let narrow = compiler.for_32_bit_x86().map(|narrow| scope.spawn(move || read_narrow(narrow)));
            (self.with_doubts(compiler), narrow.and_then(joined))
        });
        let (native, mut read) = native?;
        let narrow =
            narrow.filter(|narrow| is_for(&native, Architecture::X86_64) && is_for(narrow, Architecture::I386));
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
        Ok(Readings { names: each.iter().map(name).collect(), each, guard })
    }

    fn with_doubts(&self, compiler: &Compiler) -> Result<(Module, Read), Error> {
        let selection = select::read(compiler, self.wanted)?;
        let (module, text) = thread::scope(|scope| {
            let text = scope.spawn(|| reach::preprocess(compiler));
            (build::module(&selection, self.derives), joined(text))
        });
        let (module, text) = (module?, text?);
        let evidence = Evidence::new(&text);
        let roots = Vec::from_iter(module.sources.iter().map(|(_, id)| *id));
        let (packed, has_64_bit_longs) = (module.packed_names(), module.widths.long == 64);
        let mut doubts = Vec::new();
        for ((name, _), mut doubt) in module.sources.iter().zip(evidence.doubts(&selection.c, &roots)) {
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
        Ok((module, read))
    }

    /// The first also serves all that are not named.
    pub(super) fn for_targets(&self, triples: &[String]) -> Result<Readings, Error> {
        let results = thread::scope(|scope| {
            let threads = Vec::from_iter(triples.iter().map(|triple| scope.spawn(|| self.for_one(triple, false))));
            Vec::from_iter(threads.into_iter().map(joined))
        });
        let mut distinct: Vec<(RustTarget, Module)> = Vec::new();
        for result in results {
            let (target, module) = result?;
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
        })
    }

    pub(super) fn for_a_peer(&self, triple: &str) -> Result<Readings, Error> {
        let (target, module) = self.for_one(triple, true)?;
        let guard = Guard { admits: target.is("target_endian"), reason: Reason::ByteOrder(triple.into()) };
        let each = vec![Reading { module, serves: None, lends_items: false, is_exact_on: Some(Cfg::ALWAYS) }];
        Ok(Readings { each, names: vec![format!("the peer {triple}")], guard: Some(guard) })
    }

    fn for_one(&self, triple: &str, is_a_peer: bool) -> Result<(RustTarget, Module), Error> {
        let target = RustTarget::named(triple)?;
        let compiler = Compiler::for_target(self.options, triple)?;
        let within = |error: Error| error.within(format_args!("for {triple}"));
        let mut selection = select::read(&compiler, self.wanted).map_err(within)?;
        if !target.has_the_machine_of(selection.c.target) || !target.has_the_system_of(&compiler)? {
            let cause = format!("`{}` compiles for another target", compiler.name());
            return Err(Compiler::none_for(self.options, triple, &cause));
        }
        selection.c.is_for_a_peer = is_a_peer;
        Ok((target, build::module(&selection, self.derives).map_err(within)?))
    }
}

fn is_for(module: &Module, architecture: Architecture) -> bool {
    (module.target.architecture, module.target.format) == (architecture, BinaryFormat::Elf)
}
