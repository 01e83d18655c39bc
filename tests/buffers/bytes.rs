//! `AlignedBytes` beside a `Vec<u8>`, and its serde form.

use std::io::{IoSlice, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};

use alignas::{AlignedBytes, Alignment, AllocError};
use fastrand::Rng;

use crate::allocator::{assert_no_leak, out_of_memory};

/// Asks for `additional` more bytes in each fallible way, and takes back what was added.
fn attempts(bytes: &mut AlignedBytes, additional: usize) -> [Result<(), AllocError>; 3] {
    let len = bytes.len();
    let results = [
        bytes.try_reserve(additional),
        bytes.try_reserve_exact(additional),
        bytes.try_resize(len.saturating_add(additional), 1),
    ];
    assert!(results[2].is_ok() || bytes.len() == len);
    bytes.truncate(len);
    results
}

fn step(rng: &mut Rng, model: &mut Vec<u8>, bytes: &mut AlignedBytes) {
    macro_rules! both {
        (|$v:ident| $operation:expr) => {{
            let $v = &mut *model;
            $operation;
            let $v = &mut *bytes;
            $operation;
        }};
    }

    // Now and then large enough to pass a page, where the form of a block changes.
    let count = if rng.u8(..20) == 0 { rng.usize(..5000) } else { rng.usize(..40) };
    let (index, byte) = (rng.usize(..=model.len()), rng.u8(..));
    let fresh: Vec<u8> = (0..count).map(|_| rng.u8(..)).collect();
    match rng.u8(..12) {
        0 => both!(|v| v.push(byte)),
        1 => both!(|v| v.extend_from_slice(&fresh)),
        2 => both!(|v| v.resize(index + count, byte)),
        3 => both!(|v| v.truncate(index + 1)),
        4 => both!(|v| v.clear()),
        5 => both!(|v| v.write_all(&fresh).unwrap()),
        6 => both!(|v| assert_eq!(v.write_vectored(&[IoSlice::new(&fresh), IoSlice::new(b"!")]).unwrap(), count + 1)),
        7 => both!(|v| *v = v.clone()),
        8 => {
            bytes.shrink_to_fit();
            assert_eq!(bytes.capacity(), model.len());
            bytes.reserve_exact(count);
            assert_eq!(bytes.capacity(), model.len() + count);
        }
        9 => {
            bytes.reserve(count);
            out_of_memory(|| bytes.try_extend_from_slice(&fresh)).unwrap();
            bytes.try_push(byte).unwrap();
            model.extend(fresh.iter().chain([&byte]));
        }
        10 => {
            let (before, fits) = ((bytes.as_ptr(), bytes.capacity()), count <= bytes.capacity() - model.len());
            for result in out_of_memory(|| attempts(bytes, count)) {
                assert!(if fits { result.is_ok() } else { matches!(result, Err(AllocError::OutOfMemory(_))) });
            }
            assert_eq!((bytes.as_ptr(), bytes.capacity()), before);
        }
        _ => {
            bytes.shrink_to_fit();
            let results = out_of_memory(|| [bytes.try_push(byte), bytes.try_extend_from_slice(b"more")]);
            assert!(results.iter().all(Result::is_err));
        }
    }
}

#[test]
fn agrees_with_vec() {
    for (seed, alignment) in (0..).zip([1, 16, 32, 64, 512, 1024, 4096, 8192].repeat(4)) {
        assert_no_leak(|| {
            let (mut rng, alignment) = (Rng::with_seed(seed), Alignment::new(alignment).unwrap());
            let (mut model, mut bytes) = (Vec::new(), AlignedBytes::with_capacity(rng.usize(..3), alignment));
            for number in 0..400 {
                step(&mut rng, &mut model, &mut bytes);
                assert_eq!((&*bytes, bytes.alignment()), (&*model, alignment), "seed {seed}, step {number}");
                assert!(alignment.is_aligned_ptr(bytes.as_ptr()) && bytes.capacity() >= bytes.len());
            }
        });
    }
}

#[test]
fn overflow_leaves_the_contents_whole() {
    let mut bytes = AlignedBytes::from_slice(b"abc", Alignment::new(64).unwrap());
    for additional in [usize::MAX, usize::MAX - 3, isize::MAX as usize, isize::MAX as usize - 63 - 3] {
        assert!(attempts(&mut bytes, additional).iter().all(|result| *result == Err(AllocError::CapacityOverflow)));
        assert!(catch_unwind(AssertUnwindSafe(|| bytes.reserve(additional))).is_err());
        assert_eq!(*bytes, *b"abc");
    }
}

#[test]
fn the_serde_form_keeps_the_alignment() {
    let stored = include_str!("aligned_bytes.json").trim_end();
    for json in [stored, r#"{"later":0,"bytes":"abc","alignment":512}"#, "[512,[97,98,99]]"] {
        let by_value = serde_json::from_value(serde_json::from_str(json).unwrap());
        for bytes in [serde_json::from_str::<AlignedBytes>(json).unwrap(), by_value.unwrap()] {
            assert_eq!((&*bytes, bytes.alignment().get(), bytes.as_ptr().addr() % 512), (&b"abc"[..], 512, 0));
            assert_eq!(serde_json::to_string(&bytes).unwrap(), stored);
        }
    }
}

#[test]
fn a_bad_serde_form_is_an_error() {
    for (json, expected) in [
        (r#"{"alignment":48,"bytes":[]}"#, "power of two"),
        (r#"{"bytes":[]}"#, "missing field `alignment`"),
        (r#"{"alignment":1,"bytes":[],"bytes":[]}"#, "duplicate field `bytes`"),
    ] {
        let message = serde_json::from_str::<AlignedBytes>(json).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}
