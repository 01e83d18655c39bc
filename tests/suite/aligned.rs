//! `Aligned`, for locals.

use std::collections::HashSet;
use std::fmt::Display;

use alignas::{Align, Aligned};
use static_assertions::{assert_impl_all, assert_not_impl_any};

assert_impl_all!(Aligned<u8, 64>: bytemuck::AnyBitPattern, zerocopy::FromBytes, zerocopy::KnownLayout, Copy, Send);
assert_not_impl_any!(Aligned<u8, 64>: bytemuck::NoUninit, zerocopy::IntoBytes, zerocopy::Unaligned);

#[test]
fn is_aligned_to_at_least_n() {
    const LOCAL: Aligned<[u8; 3], 256> = Aligned::new([1, 2, 3]);
    let local = LOCAL;
    assert_eq!((local.as_ptr().addr() % 256, size_of_val(&local), local.into_inner()), (0, 256, [1, 2, 3]));
    assert_eq!(align_of::<Aligned<Align<32>, 2>>(), 32);
}

#[test]
fn coerces_to_unsized() {
    let boxed: Box<Aligned<dyn Display, 128>> = Box::new(Aligned::new(7));
    assert_eq!((align_of_val(&*boxed), format!("{boxed:>3}")), (128, "  7".into()));
}

#[test]
fn acts_as_its_value() {
    let value = Aligned::<u8, 16>::from(5);
    assert!(HashSet::from([value]).contains(&5));
    assert!(Aligned::default() < value);
    assert_eq!(format!("{value:?}"), "5");
    assert_eq!(serde_json::to_string(&value).unwrap(), "5");
    assert_eq!(serde_json::from_str::<Aligned<u8, 16>>("5").unwrap(), value);
}

#[test]
fn an_array_still_iterates_and_passes_for_a_slice() {
    fn reverse(mut bytes: impl AsMut<[u8]>) {
        bytes.as_mut().reverse();
    }
    let mut array = Aligned::<_, 16>::new([1_u8, 2, 3]);
    for element in &mut array {
        *element *= 2;
    }
    reverse(&mut array);
    assert_eq!(Vec::from_iter(&array), [&6, &4, &2]);
    assert_eq!(std::io::read_to_string(std::io::Cursor::new(array)).unwrap(), "\x06\x04\x02");
}
