//! A panic at every possible point of each operation.

use std::mem;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use alignas::{AlignedBox, AlignedVec};

use crate::allocator::assert_no_leak;
use crate::element::{Blown, Tracked, alive, burn, set_fuse};

type Subject = AlignedVec<Tracked, 64>;

fn elements() -> impl Iterator<Item = Tracked> {
    [1, 1, 2, 3, 3, 3, 4, 5].into_iter().inspect(|_| burn()).map(Tracked::from)
}

/// Runs the operation with a longer fuse each time, until it finishes. Returns what each run left.
fn outcomes<V: FromIterator<Tracked> + AsRef<[Tracked]>>(operation: fn(&mut V)) -> Vec<Vec<u8>> {
    let mut outcomes = Vec::new();
    for fuse in 0.. {
        let mut vec: V = elements().collect();
        set_fuse(Some(fuse));
        let result = catch_unwind(AssertUnwindSafe(|| operation(&mut vec)));
        set_fuse(None);
        outcomes.push(vec.as_ref().iter().map(Tracked::value).collect());
        assert_eq!(alive(), vec.as_ref().len() as isize, "elements leaked with a fuse of {fuse}");
        match result {
            Ok(()) => break,
            Err(payload) if payload.is::<Blown>() => {}
            Err(payload) => resume_unwind(payload),
        }
    }
    assert!(outcomes.len() > 1, "the operation never panicked");
    outcomes
}

#[test]
fn a_panic_leaves_what_it_leaves_in_a_vec() {
    macro_rules! assert_like_vec {
        ($(|$v:ident| $operation:expr;)*) => {$(
            let expected = outcomes(|$v: &mut Vec<Tracked>| _ = $operation);
            assert_no_leak(|| {
                assert_eq!(outcomes(|$v: &mut Subject| _ = $operation), expected, "{}", stringify!($operation));
            });
        )*};
    }
    assert_like_vec! {
        |v| v.truncate(2);
        |v| v.clear();
        |v| drop(mem::take(v));
        |v| v.clone();
        |v| v.retain(|element| { burn(); element.value() % 2 == 0 });
        |v| v.dedup();
        |v| v.drain(1..6).next_back();
        |v| mem::take(v).into_iter().nth(2);
        |v| mem::take(v).into_boxed_slice();
        |v| v.extend(elements());
        |v| v.extend(elements().collect::<Vec<Tracked>>());
        |v| v.extend(elements().filter(|_| true));
        |v| v.extend_from_slice(&[7, 8, 9].map(Tracked::from));
        |v| v.extend_from_within(2..5);
        |v| v.resize(12, Tracked::from(7));
        |v| v.resize_with(12, || { burn(); Tracked::from(7) });
        |v| v.clone_from(&elements().skip(3).collect());
    }
}

#[test]
fn splice_happens_whole_or_not_at_all() {
    for left in outcomes(|vec: &mut Subject| _ = vec.splice(2..6, (7..10).inspect(|_| burn()).map(Tracked::from))) {
        assert!(left == [1, 1, 2, 3, 3, 3, 4, 5] || left == [1, 1, 7, 8, 9, 4, 5], "{left:?}");
    }
}

#[test]
fn a_panic_in_extract_if_keeps_all_that_was_not_returned() {
    let is_odd =
        |vec: &mut Subject| vec.extract_if(1..7, |element| (burn(), element.value() % 2 == 1).1).for_each(drop);
    let outcomes = outcomes(is_odd);
    assert_eq!(outcomes[0], [1, 1, 2, 3, 3, 3, 4, 5]);
    assert_eq!(outcomes[outcomes.len() - 1], [1, 2, 4, 5]);
    assert!(outcomes.iter().all(|left| left.starts_with(&[1]) && left.contains(&2) && left.ends_with(&[4, 5])));
}

#[test]
fn a_panic_in_the_macro_leaks_nothing() {
    drop(Tracked::from(0));
    assert_no_leak(|| {
        let outcomes = outcomes(|vec: &mut Subject| *vec = alignas::aligned_vec![Tracked::from(7); 3]);
        assert_eq!(outcomes[outcomes.len() - 1], [7; 3]);
    });
}

#[test]
fn a_box_is_freed_if_its_value_panics() {
    drop(Tracked::from(0));
    assert_no_leak(|| {
        let boxed = AlignedBox::<_, 64>::new(Tracked::from(1));
        set_fuse(Some(0));
        assert!(catch_unwind(|| drop(boxed)).is_err_and(|payload| payload.is::<Blown>()));
    });
}

#[test]
fn a_forgotten_drain_only_leaks() {
    let mut vec: Subject = elements().collect();
    let mut drain = vec.drain(2..5);
    assert_eq!(drain.next().map(|element| element.value()), Some(2));
    mem::forget(drain);
    assert_eq!(vec.iter().map(Tracked::value).collect::<Vec<u8>>(), [1, 1]);
    drop(vec);
    assert_eq!(alive(), 5);
}

#[test]
fn bad_indices_panic_and_change_nothing() {
    let operations: [fn(&mut AlignedVec<u8, 64>); 9] = [
        |vec| vec.insert(4, 0),
        |vec| _ = vec.remove(3),
        |vec| _ = vec.swap_remove(3),
        |vec| _ = vec.split_off(4),
        |vec| _ = vec.drain(1..4),
        |vec| _ = vec.drain(vec.len()..1),
        |vec| _ = vec.drain(..=usize::MAX),
        |vec| vec.extend_from_within(2..4),
        |vec| _ = vec.extract_if(1..4, |_| true),
    ];
    for operation in operations {
        let mut vec = AlignedVec::from([1, 2, 3]);
        assert!(catch_unwind(AssertUnwindSafe(|| operation(&mut vec))).is_err());
        assert_eq!(vec, [1, 2, 3]);
    }
}
