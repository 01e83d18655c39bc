//! Reads the headers for each target that the file will tell apart.

use std::string::String;
use std::vec::Vec;
use std::{panic, thread, vec};

use object::{Architecture, BinaryFormat};

use super::merge::Reading;
use super::model::Module;
use super::model::cfg::Cfg;
use super::{build, select};
use crate::c::Error;
use crate::c::compiler::Compiler;

/// The compiler's own reading, and on x86-64 also one for 32-bit x86, if the headers allow it.
pub(super) fn of(compiler: &Compiler, wanted: &[String], derives: &[String]) -> Result<Vec<Reading>, Error> {
    let read_narrow = |compiler: Compiler| {
        let selection = select::read(&compiler, wanted).ok()?;
        if selection.is_plausible() { build::module(&selection, derives).ok() } else { None }
    };
    let (native, narrow) = thread::scope(|scope| {
        let narrow = compiler.for_32_bit_x86().map(|narrow| scope.spawn(move || read_narrow(narrow)));
        let native = select::read(compiler, wanted).and_then(|selection| build::module(&selection, derives));
        (native, narrow.and_then(|narrow| narrow.join().unwrap_or_else(|payload| panic::resume_unwind(payload))))
    });
    let native = native?;
    let narrow = narrow.filter(|narrow| is_for(&native, Architecture::X86_64) && is_for(narrow, Architecture::I386));
    let mut readings = vec![Reading { serves: None, is_exact_on: Cfg::like(native.target), module: native }];
    readings.extend(narrow.map(|module| Reading { serves: Some(Cfg::architecture("x86")), is_exact_on: None, module }));
    Ok(readings)
}

fn is_for(module: &Module, architecture: Architecture) -> bool {
    (module.target.architecture, module.target.format) == (architecture, BinaryFormat::Elf)
}
