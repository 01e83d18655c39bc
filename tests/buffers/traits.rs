//! The traits that the buffers share with std's.

use std::cell::Cell;
use std::collections::HashSet;
use std::io::Write;
use std::marker::PhantomPinned;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::rc::Rc;
use std::sync::MutexGuard;

use alignas::vec::{Drain, IntoIter};
use alignas::{AlignedBox, AlignedBytes, AlignedVec};
use static_assertions::{assert_eq_size, assert_impl_all, assert_not_impl_any};

type Vector<T> = AlignedVec<T, 64>;
type Boxed<T> = AlignedBox<T, 64>;

assert_eq_size!(Option<Vector<u8>>, Vec<u8>);
assert_eq_size!(Option<Boxed<u8>>, Box<u8>);
assert_impl_all!(Vector<u8>: Send, Sync, Unpin, UnwindSafe, RefUnwindSafe);
assert_impl_all!(AlignedBytes: Send, Sync, Unpin, UnwindSafe, RefUnwindSafe);
assert_impl_all!(Vector<Cell<u8>>: Send, UnwindSafe);
assert_impl_all!(Boxed<Cell<u8>>: Send, UnwindSafe);
assert_impl_all!(Boxed<PhantomPinned>: Unpin);
assert_impl_all!(Drain<'static, u8>: Send, Sync, UnwindSafe);
assert_impl_all!(&'static Boxed<[u8]>: IntoIterator);
assert_impl_all!(IntoIter<u8, 64>: Send, Sync);
assert_not_impl_any!(Vector<Cell<u8>>: Sync, RefUnwindSafe);
assert_not_impl_any!(Boxed<Cell<u8>>: Sync, RefUnwindSafe);
assert_not_impl_any!(Vector<MutexGuard<'static, u8>>: Send);
assert_not_impl_any!(Boxed<MutexGuard<'static, u8>>: Send);
assert_not_impl_any!(Drain<'static, Rc<u8>>: Send, Sync);
assert_not_impl_any!(IntoIter<Rc<u8>, 64>: Send, Sync);

#[test]
fn containers_are_covariant() {
    type Containers<'a> = (Vector<&'a str>, Boxed<&'a str>, IntoIter<&'a str, 64>, Option<Drain<'a, &'a str>>);
    fn shorten<'a>(containers: Containers<'static>, _: &'a str) -> Containers<'a> {
        containers
    }
    let local = String::from("local");
    let (mut vec, ..) = shorten((["static"].into(), Boxed::new(""), Vector::new().into_iter(), None), &local);
    vec.push(&local);
    assert_eq!(vec, ["static", "local"]);
}

#[test]
fn compares_and_hashes_as_a_slice() {
    let (vec, weaker, greater) = (Vector::from(&[1, 2]), AlignedVec::<_, 8>::from([1, 2]), Vector::from([1, 3]));
    assert!(vec == [1, 2] && vec == vec![1, 2] && vec![1, 2] == vec && vec == weaker);
    assert!(vec < greater && Boxed::new(1) < Boxed::new(2));
    assert!(HashSet::from([vec.clone()]).contains(&[1, 2][..]));
    assert_eq!(format!("{vec:?} {:?}", vec.clone().into_iter()), "[1, 2] IntoIter([1, 2])");
}

#[test]
fn converts_without_cloning() {
    let shared = Rc::new(1);
    let vec: Vec<Rc<i32>> = Vector::from(Boxed::<[Rc<i32>]>::from(vec![shared.clone()])).into();
    assert_eq!((vec.len(), Rc::strong_count(&shared)), (1, 2));
}

#[test]
fn takes_writes() {
    let mut vec = Vector::from("n");
    write!(vec, " = {}", 42).unwrap();
    vec.extend(b"!");
    assert_eq!(vec, b"n = 42!");
}

#[test]
fn stops_at_an_iterators_first_none() {
    for capacity in 0..4 {
        let mut script = [Some(1), Some(2), None, Some(3)].into_iter();
        let mut vec = Vector::with_capacity(capacity);
        vec.extend(std::iter::from_fn(|| script.next()?));
        assert_eq!(vec, [1, 2]);
    }
}

#[test]
fn serde_forms_are_those_of_std() {
    type Everything = (Vector<u16>, Boxed<u8>, Boxed<[u8]>, Boxed<str>);
    let json = r#"[[1,2],3,[4],"five"]"#;
    let value: Everything = serde_json::from_str(json).unwrap();
    assert_eq!((value.0.as_ptr().addr() % 64, value.3.as_ptr().addr() % 64), (0, 0));
    assert_eq!(serde_json::to_string(&value).unwrap(), json);
}

#[test]
fn serde_does_not_trust_a_length() {
    use serde::Deserialize;
    use serde::de::value::{Error, SeqDeserializer};

    let input = SeqDeserializer::<_, Error>::new(crate::element::Lying([1_u64].into_iter(), usize::MAX / 16));
    assert_eq!(Vector::<u64>::deserialize(input).unwrap(), [1]);
}
