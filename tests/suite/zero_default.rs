//! `#[derive(ZeroDefault)]` on types that no mirror has.

use std::cell::Cell;
use std::ptr::NonNull;

use alignas::{ZeroDefault, alignas};

#[test]
fn generic_marked_and_tuple_structs_are_zero() {
    #[alignas(64)]
    #[derive(ZeroDefault)]
    struct Slots<'a, T, const N: usize> {
        #[alignas(16)]
        values: [T; N],
        owner: Option<&'a Self>,
    }
    #[derive(ZeroDefault)]
    struct Pair(Cell<bool>, Option<NonNull<Pair>>, Unit);
    #[derive(ZeroDefault)]
    struct Unit;

    let slots = Slots::<Pair, 40>::default();
    assert!(slots.owner.is_none() && slots.values.iter().all(|Pair(flag, next, Unit)| !flag.get() && next.is_none()));
}
