//! `init!` acts like a struct literal, or else its value holds a temporary and it is refused.
//!
//! rustc says what holds a temporary. Each case has a twin with references for raw pointers, and a twin that cannot
//! be passed through a function and used afterwards holds one. A borrow that ends within the value, as in
//! `read(&make())`, is therefore no reason to refuse.

mod case;
mod code;
mod grammar;
mod samples;
mod types;

use std::env;

use fastrand::Rng;

use self::case::{Builder, Case};
use crate::batch::{Batch, Verdict};
use crate::faults::Faults;

/// The variable `SEED` overrides it.
const SEED: u64 = 0x00A1_16A5;
const DRAWN: usize = 780;

/// What was found out about one case.
struct Findings {
    literal: Verdict,
    init: Verdict,
    /// Why the twin cannot pass through a function.
    twin_error: Option<String>,
    /// The literal keeps the twin's temporaries alive. Only asked if `init!` accepts a case that holds one.
    literal_extends: bool,
    /// The same for `init!`.
    init_extends: bool,
}

#[derive(Debug, Default)]
struct Counts {
    discarded: usize,
    same: usize,
    refused: usize,
    excused: usize,
}

#[test]
fn init_acts_like_a_literal_or_refuses_a_temporary() {
    let (sound, with_temporaries) = (samples::sound(), samples::with_temporaries());
    let (sound_count, sample_count) = (sound.len(), sound.len() + with_temporaries.len());
    let mut cases: Vec<Case> = sound.into_iter().chain(with_temporaries).collect();
    let mut rng = Rng::with_seed(env::var("SEED").map_or(SEED, |seed| seed.parse().expect("a decimal seed")));
    cases.extend((0..DRAWN).map(|_| Case::draw(&mut rng)));

    let findings = investigate(&cases);

    // The samples' answers are known, so they test the oracle too.
    for (index, (case, found)) in cases.iter().zip(&findings).take(sample_count).enumerate() {
        assert!(found.literal.is_ok(), "{}: {:?}", case.source(), found.literal);
        assert_eq!(found.twin_error.is_none(), index < sound_count, "{}: {:?}", case.source(), found.twin_error);
    }

    let (mut faults, mut counts) = (Faults::default(), Counts::default());
    for (case, found) in cases.iter().zip(&findings) {
        judge(case, found, &mut faults, &mut counts);
    }
    println!("{counts:?}");
    faults.assert_none();
    assert!(counts.discarded < DRAWN / 20 && counts.excused < DRAWN / 10, "{counts:?}");
    assert!(counts.same > DRAWN / 3 && counts.refused > DRAWN / 6, "{counts:?}");
}

fn investigate(cases: &[Case]) -> Vec<Findings> {
    let batch = Batch::new("init_support", include_str!("support.rs"));
    let twins: Vec<String> = cases.iter().map(|case| case.twin_program(Builder::Argument)).collect();
    let mut twin_errors = batch.check(&twins);

    let mut programs = Vec::new();
    for (index, case) in cases.iter().enumerate() {
        let follow_pointers = !twin_errors.contains_key(&index);
        programs.extend([Builder::Literal, Builder::Init].map(|builder| case.program(builder, follow_pointers)));
    }
    let mut findings = Vec::new();
    for (index, verdicts) in batch.run(&programs).chunks(2).enumerate() {
        let (literal, init, twin_error) = (verdicts[0].clone(), verdicts[1].clone(), twin_errors.remove(&index));
        findings.push(Findings { literal, init, twin_error, literal_extends: false, init_extends: false });
    }

    let (mut suspects, mut twins) = (Vec::new(), Vec::new());
    for (case, found) in cases.iter().zip(&mut findings) {
        if found.twin_error.is_some() && found.init.is_ok() {
            twins.extend([Builder::Literal, Builder::Init].map(|builder| case.twin_program(builder)));
            suspects.push(found);
        }
    }
    let errors = batch.check(&twins);
    for (index, found) in suspects.into_iter().enumerate() {
        found.literal_extends = !errors.contains_key(&(2 * index));
        found.init_extends = !errors.contains_key(&(2 * index + 1));
    }
    findings
}

fn judge(case: &Case, found: &Findings, faults: &mut Faults, counts: &mut Counts) {
    let Ok(literal) = &found.literal else {
        counts.discarded += 1;
        return;
    };
    let holds_temporary = match &found.twin_error {
        None => false,
        // A temporary is dropped, or its destructor runs, while it is borrowed.
        Some(error) if error.starts_with("E0716") || error.starts_with("E0713") => true,
        Some(error) => {
            return faults.add("the test's own twin is wrong", &case.twin_program(Builder::Argument), error);
        }
    };
    let init = match &found.init {
        Ok(init) => init,
        Err(_) if holds_temporary => {
            counts.refused += 1;
            return;
        }
        Err(error) => return faults.add("refused, although it holds no temporary", &case.source(), error),
    };
    let difference = format!("the literal gives `{literal}`, and init! `{init}`");
    let dangles = holds_temporary && !found.init_extends;
    if without_what_is_alive(literal) != without_what_is_alive(init) {
        faults.add("the values differ", &case.source(), &difference);
    } else if dangles && (case.has_unseen_borrow() || !found.literal_extends) {
        counts.excused += 1;
    } else if dangles {
        faults.add("accepted, and it dangles", &case.source(), "a literal keeps the temporary alive");
    } else if literal != init {
        faults.add("other values are alive", &case.source(), &difference);
    } else {
        counts.same += 1;
    }
}

fn without_what_is_alive(observation: &str) -> &str {
    observation.split_once('|').map_or(observation, |(rest, _)| rest)
}
