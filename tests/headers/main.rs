//! Mirrors and checks of headers, judged by the manual and by running C and C++. Nothing here knows how headers are read.
//!
//! `SEED=n` picks other random headers, and `ALL_HEADERS=1` takes every header of the C library.

mod batch;
mod c_library;
mod dialect;
mod faults;
mod judge;
mod options;
mod random;
mod samples;
mod scratch;

fn seed() -> u64 {
    match std::env::var("SEED") {
        Ok(text) => text.parse().expect("SEED must be a number"),
        Err(_) => 1,
    }
}
