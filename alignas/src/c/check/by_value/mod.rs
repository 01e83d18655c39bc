//! Passes values to compiled C and back, and compares what arrives.

mod bytes;
mod child;
mod library;
mod narrow;
mod plan;
mod report;
mod source;

use core::ffi::CStr;
use std::fs::{self, File};
use std::string::String;
use std::vec::Vec;
use std::{fmt, format, io};

use self::bytes::Bytes;
use self::child::{Erased, LOADED};
use self::plan::{Call, MAX_SIZE};
use self::report::Fault;
use super::same;
use crate::c::compiler::Compiler;
use crate::c::{Error, ErrorKind};
use crate::layout::describe::Declarable;
use crate::{CLayout, TypeLayout};

#[derive(Clone)]
pub(super) struct Sample {
    rust: &'static TypeLayout,
    c_type: String,
    value: Erased,
}

impl Sample {
    pub(super) fn new<T: CLayout + Copy>(c_type: String, value: T) -> Self {
        Self { rust: T::DECLARED, c_type, value: Erased::new(value) }
    }
}

impl fmt::Debug for Sample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sample").field("rust", self.rust).field("c_type", &self.c_type).finish_non_exhaustive()
    }
}

pub(super) fn run(compiler: &Compiler, samples: &[Sample]) -> Result<(), Error> {
    library::reject_another_target(compiler)?;
    let pairs: Vec<_> = samples.iter().map(|sample| (sample.rust, sample.c_type.clone())).collect();
    same::run(compiler, &pairs)?;
    if let Some(Sample { rust, .. }) = samples.iter().find(|sample| sample.rust.size.max(sample.rust.align) > MAX_SIZE)
    {
        let message = format!("`by_value` tries no type above 4 KiB, such as `{}`; pass a pointer", rust.name());
        return Err(Error::new(ErrorKind::Unsupported, message));
    }
    let library = library::build(compiler, &pairs)?;
    let mut paragraphs = narrow::differences(compiler, &pairs)?;
    for (index, sample) in samples.iter().enumerate() {
        if let Some((call, fault)) = first_fault(compiler, &library, index, sample)? {
            paragraphs.push(report::paragraph(compiler, &pairs[index], call, &fault));
        }
    }
    if paragraphs.is_empty() { Ok(()) } else { Err(Error::new(ErrorKind::Mismatch, paragraphs.join("\n"))) }
}

/// A type passes only on the evidence of a complete log, however its child ended.
fn first_fault(
    compiler: &Compiler,
    library: &CStr,
    index: usize,
    sample: &Sample,
) -> Result<Option<(Call, Fault)>, Error> {
    let (written, value) = through_a_file(compiler, |file| sample.value.write_to(file))?;
    written.map_err(|error| cannot_call(&format!("the sample cannot be written: {error}")))?;
    let bytes = Bytes::new(sample.rust, &value);
    let trials = plan::trials(index, &value, |seed| bytes.varied(seed));

    let attempt = || through_a_file(compiler, |log| sample.value.try_in_a_child(library, &trials, log));
    let (mut ending, mut log) = attempt()?;
    // The loader may give up if another thread was loading a library at the moment of the fork.
    if log.is_empty() {
        (ending, log) = attempt()?;
    }
    let signal = ending.map_err(|error| cannot_call(&format!("this process cannot fork: {error}")))?;
    let Some((&LOADED, records)) = log.split_first() else {
        let reason = match signal {
            _ if !log.is_empty() => String::from_utf8_lossy(&log),
            Some(libc::SIGALRM) => "loading does not finish".into(),
            _ => "its initializers end the process".into(),
        };
        return Err(cannot_call(&format!(
            "the library does not load: {reason}\nit needs a program that is linked dynamically, a temporary folder \
             whose files may run, and headers whose variables need no other library"
        )));
    };
    let mut records = records.chunks_exact(1 + value.len());
    for trial in &trials {
        let Some([intact, received @ ..]) = records.next() else { return Ok(Some((trial.call, Fault::Crash(signal)))) };
        if let Some(offset) = bytes.first_difference(&trial.sent, received) {
            return Ok(Some((trial.call, Fault::Value(offset))));
        } else if *intact != 1 {
            return Ok(Some((trial.call, Fault::Neighbours)));
        }
    }
    Ok(None)
}

/// What `write` returns, and what it wrote. A pipe would stay open in the children of other threads' checks.
fn through_a_file<T>(
    compiler: &Compiler,
    write: impl FnOnce(&File) -> io::Result<T>,
) -> Result<(io::Result<T>, Vec<u8>), Error> {
    let path = compiler.scratch_file("alignas_log");
    let outcome = write(&File::create(&path).map_err(|error| Error::io("create", &path, &error))?);
    Ok((outcome, fs::read(&path).map_err(|error| Error::io("read", &path, &error))?))
}

fn cannot_call(reason: &str) -> Error {
    Error::new(ErrorKind::Unsupported, format!("`by_value` cannot make its calls, since {reason}"))
}
