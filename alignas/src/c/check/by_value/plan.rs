//! The calls that are made with each type.

use std::vec::Vec;
use std::{fmt, write};

/// How many integers and doubles come before the value: none, an odd number, so many that one register of each kind is
/// left on x86-64 and on AArch64, and more than there are registers. One of each follows it.
pub(super) const POSITIONS: [(usize, usize); 5] = [(0, 0), (1, 1), (5, 7), (7, 7), (9, 8)];

/// For 32-bit ARM, rustc takes minutes to compile a call with a much larger value.
pub(super) const MAX_SIZE: usize = 4096;

/// The sample, and then two values that are made from it.
const ROUNDS: usize = 3;

/// The numbers are indices of [`POSITIONS`].
#[derive(Clone, Copy)]
pub(super) enum Call {
    ArgumentToC(usize),
    ArgumentFromC(usize),
    ResultFromC,
    ResultToC,
}

/// In the order of the library's table.
pub(super) fn calls() -> Vec<Call> {
    let mut calls = Vec::new();
    for position in 0..POSITIONS.len() {
        calls.extend([Call::ArgumentToC(position), Call::ArgumentFromC(position)]);
    }
    calls.extend([Call::ResultFromC, Call::ResultToC]);
    calls
}

/// One call with one value.
pub(super) struct Trial {
    pub(super) call: Call,
    /// Its place in the library's table.
    pub(super) function: usize,
    /// The other arguments count up from it. No two trials share one, so what an earlier call left never matches.
    pub(super) seed: usize,
    pub(super) sent: Vec<u8>,
}

/// The trials of the type with this index. `vary` makes a value from a seed.
pub(super) fn trials(index: usize, sample: &[u8], vary: impl Fn(usize) -> Vec<u8>) -> Vec<Trial> {
    let (calls, mut trials) = (calls(), Vec::new());
    for round in 0..ROUNDS {
        for (number, &call) in calls.iter().enumerate() {
            let seed = 101 * (trials.len() + 1);
            let sent = if round == 0 { sample.to_vec() } else { vary(seed) };
            trials.push(Trial { call, function: index * calls.len() + number, seed, sent });
        }
    }
    trials
}

impl fmt::Display for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (direction, position) = match *self {
            Self::ArgumentToC(position) => ("from Rust to C", position),
            Self::ArgumentFromC(position) => ("from C to Rust", position),
            Self::ResultFromC => return f.write_str("as a result from C to Rust"),
            Self::ResultToC => return f.write_str("as a result from Rust to C"),
        };
        match POSITIONS[position] {
            (0, 0) => write!(f, "as the first argument {direction}"),
            (1, 1) => write!(f, "as an argument {direction}, after an integer and a double"),
            (integers, doubles) => {
                write!(f, "as an argument {direction}, after {integers} integers and {doubles} doubles")
            }
        }
    }
}
