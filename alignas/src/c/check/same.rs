//! Compares sizes, alignments and offsets, with questions that every compiler can answer.
//!
//! Assertions are quick, and settle a check that passes. Only a failure asks for C's own numbers.

use std::fmt::Write;
use std::format;
use std::string::String;
use std::vec::Vec;

use super::cure::widths::Widths;
use super::cure::{self, generated};
use super::measured::{Measured, MeasuredMember, checked_fields, compared_size, flexible_element};
use crate::c::compiler::Compiler;
use crate::c::compiler::probe::{Probe, Step};
use crate::c::compiler::table;
use crate::c::{Error, ErrorKind, names};
use crate::{FieldLayout, TypeLayout};

/// What Rust answers to a step's first two questions.
type Expected = [usize; 2];

pub(super) fn run(compiler: &Compiler, pairs: &[(&'static TypeLayout, String)]) -> Result<(), Error> {
    let mut probe = Probe::new(compiler);
    let mut expected: Vec<Expected> = probe.steps.iter().map(|_| [0; 2]).collect();
    for (rust, c_type) in pairs {
        let index = probe.add_type(c_type)?;
        expected.push([rust.size, rust.align]);
        for field in fields(rust, c_type) {
            let (path, is_array) = (names::member_path(field.c_name())?, flexible_element(field).is_some());
            probe.steps.push(Step::Member { index, c_type, path, is_array });
            expected.push([field.offset(), compared_size(field)]);
        }
    }
    generated::see_past_assertions(probe, |probe| probe.attempt(|probe| compare(probe, pairs, &expected)))
}

fn compare(probe: &Probe<'_>, pairs: &[(&'static TypeLayout, String)], expected: &[Expected]) -> Result<(), Error> {
    let Err(refusal) = probe.compiler.vouches_for(&assertions(probe, expected))? else { return Ok(()) };
    let mut questions: Vec<String> = ["sizeof(void*)".into(), "sizeof(long)".into()].into();
    questions.extend(probe.steps.iter().flat_map(|step| step.questions()));
    let len = questions.len();
    let source = probe.declarations(probe.steps.len()) + &table::source(questions.into_iter());
    match table::ask(probe.compiler, &source, len)? {
        Ok(numbers) => Err(match report(pairs, &numbers, probe.skips_assertions) {
            report if report.is_empty() => {
                Error::new(ErrorKind::CompilerFailed, format!("the compiler refused the check:\n{refusal}"))
            }
            report => Error::new(ErrorKind::Mismatch, report),
        }),
        Err(reason) => probe.find_the_missing().and_then(|()| Err(without_numbers(probe, expected, &reason)?)),
    }
}

fn fields(rust: &'static TypeLayout, c_type: &str) -> impl Iterator<Item = &'static FieldLayout> {
    checked_fields(super::measured::unwrapped(rust, c_type))
}

/// A source that compiles if the first steps agree with `expected`. It asserts with array lengths, because headers
/// for old compilers define `static_assert` away.
fn assertions(probe: &Probe<'_>, expected: &[Expected]) -> String {
    let mut source = probe.declarations(expected.len()) + "typedef char alignas_ok[(1";
    for (step, [first, second]) in probe.steps.iter().zip(expected) {
        // Writing to a `String` cannot fail.
        let _ = match *step {
            Step::Include(_) => Ok(()),
            Step::Type { index, .. } => {
                let alignof = if *second > 8 { "__alignof__" } else { "ALIGNAS_ALIGNOF" };
                write!(
                    source,
                    ")?1:-1];\ntypedef char alignas_ok{index}[(sizeof(alignas_t{index})=={first}&&{alignof}(alignas_t{index})=={second}"
                )
            }
            Step::Member { .. } => {
                let questions = step.questions();
                write!(source, "\n&&{}=={first}&&{}=={second}", questions[0], questions[1])
            }
        };
    }
    source + ")?1:-1];\n"
}

/// A paragraph for each type that differs.
fn report(pairs: &[(&'static TypeLayout, String)], numbers: &[u64], is_generated: bool) -> String {
    let mut numbers = numbers.iter().copied();
    let mut next = || numbers.next().unwrap_or(0);
    let widths = Widths { pointer: next(), long: next() };
    let paragraph = |(rust, c_type): &(&'static TypeLayout, String)| {
        let (size, align) = (next(), next());
        let member = |field| MeasuredMember { field, offset: next(), size: Some(next()), align: next() };
        let measured = Measured { size, align, members: fields(rust, c_type).map(member).collect(), is_complete: true };
        let mut paragraph = cure::paragraph(&measured, rust, &format!("`{}`", rust.name()), c_type, is_generated)?;
        for edit in widths.edits(&measured) {
            paragraph += &format!("\n  help: {edit}");
        }
        Some(paragraph)
    };
    pairs.iter().filter_map(paragraph).collect::<Vec<String>>().join("\n")
}

/// The first difference, for a compiler that judges the source but gives no numbers.
fn without_numbers(probe: &Probe<'_>, expected: &[Expected], reason: &str) -> Result<Error, Error> {
    let count = probe.first_refusal(|count| assertions(probe, &expected[..count]))?.map_or(0, |(count, _)| count);
    let difference = match probe.steps[..count].iter().zip(expected).next_back() {
        Some((Step::Type { c_type, .. }, [size, align])) => {
            format!("`{c_type}` does not have Rust's size {size} and alignment {align}")
        }
        Some((Step::Member { c_type, path, .. }, [offset, size])) => {
            format!("`{path}` of `{c_type}` does not have Rust's offset {offset} and size {size}")
        }
        _ => return Ok(Error::new(ErrorKind::CompilerFailed, format!("the compiler refused the check:\n{reason}"))),
    };
    Ok(Error::new(
        ErrorKind::Mismatch,
        format!("{difference}; the compiler does not give its own numbers:\n\n{reason}"),
    ))
}
