//! Seeded random headers, mirrored and then judged by a program from the same compiler.

mod definition;
mod generator;
mod model;
mod overlap;
mod scalars;
mod views;

use std::path::Path;
use std::rc::Rc;

use alignas::c::{ErrorKind, Mirror};
use generator::Generator;
use model::Record;

use crate::dialect::{CLANG_C, CLANG_CPP, Dialect, Failure, GCC_C, GCC_CPP, try_render};
use crate::faults::Faults;
use crate::judge::subject::{Signature, Subject};
use crate::judge::{Trial, callback_holder};

const RECORDS_PER_HEADER: usize = 8;
const MOST_REFUSED_PERCENT: usize = 10;
const LEAST_CALLED_PERCENT_IN_C: usize = 40;
/// Many classes are empty or not trivial, and Rust can pass neither.
const LEAST_CALLED_PERCENT_IN_CPP: usize = 20;

struct Header {
    records: Vec<Rc<Record>>,
    subjects: Vec<Subject>,
}

impl Header {
    fn new(generator: &mut Generator) -> Self {
        let records = generator.header(RECORDS_PER_HEADER);
        let mut subjects = Vec::new();
        for (index, record) in records.iter().enumerate() {
            subjects.push(Subject {
                name: record.name.clone(),
                c_type: record.c_type(),
                definition: definition::definition(record),
                views: views::views(record),
                fills_itself: record.has_functions(),
                signature: [Signature::Middle, Signature::First, Signature::Middle, Signature::Late][index % 4],
            });
        }
        Self { records, subjects }
    }

    fn text(&self) -> String {
        let mut text = String::from(scalars::DEFINITIONS);
        for subject in &self.subjects {
            text += &format!("{}\n{}", subject.definition, callback_holder(subject));
        }
        text
    }

    /// Tries each record alone, to learn which of them spoiled the whole. Returns the others.
    fn accepted_subjects(&self, dialect: Dialect, path: &Path, faults: &mut Faults) -> Vec<&Subject> {
        let mut accepted = Vec::new();
        for (record, subject) in self.records.iter().zip(&self.subjects) {
            let case = format!("{}: {}", path.display(), subject.definition);
            match try_render(&mirror_of(dialect, path, &[subject])) {
                Ok(_) => accepted.push(subject),
                Err(Failure::Panic(message)) => faults.add("the mirror panics", &case, &message),
                Err(Failure::Error(error)) => {
                    if error.kind() != ErrorKind::Unsupported || !overlap::members_overlap(dialect, path, record) {
                        faults.add("refused, though no members overlap", &case, &error.to_string());
                    }
                }
            }
        }
        accepted
    }
}

fn mirror_of(dialect: Dialect, path: &Path, subjects: &[&Subject]) -> Mirror {
    let mut mirror = dialect.mirror(path);
    for subject in subjects {
        mirror = mirror.add(&subject.c_type).add(format!("struct {}_holder", subject.name));
    }
    mirror
}

/// `stream` gives each test records of its own.
fn judge_random_headers(dialect: Dialect, stream: u64, count: usize) {
    let mut generator = Generator::new(crate::seed().wrapping_mul(8).wrapping_add(stream), dialect.is_cpp);
    let headers: Vec<Header> = (0..count).map(|_| Header::new(&mut generator)).collect();
    let (mut trial, mut faults, mut refused) = (Trial::new("random", dialect), Faults::default(), 0);
    for (number, header) in headers.iter().enumerate() {
        let path = dialect.header(&format!("random/{number}"), &header.text());
        let mut subjects: Vec<&Subject> = header.subjects.iter().collect();
        let mut mirror = try_render(&dialect.mirror(&path));
        if mirror.is_err() {
            let accepted = header.accepted_subjects(dialect, &path, &mut faults);
            if accepted.len() < subjects.len() {
                refused += subjects.len() - accepted.len();
                subjects = accepted;
                mirror = try_render(&mirror_of(dialect, &path, &subjects));
            }
        }
        match mirror {
            Ok(text) => trial.add(&path, &text, &subjects),
            Err(_) if subjects.is_empty() => {}
            Err(Failure::Error(error)) => faults.add("refused as a whole", path.to_str().unwrap(), &error.to_string()),
            Err(Failure::Panic(message)) => faults.add("the mirror panics", path.to_str().unwrap(), &message),
        }
    }

    let outcome = trial.run(&mut faults);
    let (total, called) = (count * RECORDS_PER_HEADER, outcome.called.len());
    let summary = format!("of {total} records, {refused} refused, {} judged, {called} called", outcome.judged);
    println!("{}, seed {}: {summary}", dialect.name, crate::seed());
    if 100 * refused > MOST_REFUSED_PERCENT * total {
        faults.add("too many records are refused", dialect.name, &summary);
    }
    let least_called = if dialect.is_cpp { LEAST_CALLED_PERCENT_IN_CPP } else { LEAST_CALLED_PERCENT_IN_C };
    if 100 * called < least_called * total {
        faults.add("too few callbacks have a function type that works", dialect.name, &summary);
    }
    faults.assert_none();
}

#[test]
fn c_with_gcc() {
    judge_random_headers(GCC_C, 0, 12);
}

#[test]
fn c_with_clang() {
    judge_random_headers(CLANG_C, 1, 12);
}

#[test]
fn cpp_with_gcc() {
    judge_random_headers(GCC_CPP, 2, 12);
}

#[test]
fn cpp_with_clang() {
    judge_random_headers(CLANG_CPP, 3, 12);
}

#[test]
fn c_with_an_unsigned_char() {
    judge_random_headers(GCC_C.with("gcc_unsigned_char", &["-funsigned-char"]), 4, 8);
}
