//! `init!` against what a struct literal does.

use std::cell::RefCell;
use std::fmt::Display;
use std::rc::Rc;

use alignas::{alignas, init};

#[alignas]
#[derive(Debug, PartialEq)]
struct Pair<A, B> {
    second: B,
    #[alignas(64)]
    first: A,
}

impl<A, B> Pair<A, B> {
    const fn new(first: A, second: B) -> Self {
        init!(Self { first, second })
    }
}

#[test]
fn paths_of_every_kind() {
    type Bytes = Pair<u8, u8>;
    macro_rules! through_a_macro {
        ($path:path, $value:expr) => {
            init!($path { first: $value * 1, second: 2 })
        };
    }
    let expected = Pair::new(1, 2);
    assert_eq!(init!(Bytes { first: 1, second: 2 }), expected);
    assert_eq!(init!(self::Pair::<u8, _> { second: 2, first: 1 }), expected);
    assert_eq!(through_a_macro!(Bytes, 3 - 2), expected);
}

#[test]
fn constants_with_destructors() {
    const EMPTY: Pair<String, Vec<u8>> = init!(Pair { first: String::new(), second: Vec::new() });
    static NESTED: Pair<&[u8], Pair<u8, String>> =
        init!(Pair { first: &[1, 2], second: init!(Pair { first: 3, second: String::new() }) });
    assert_eq!(EMPTY, Pair::new(String::new(), Vec::new()));
    assert_eq!((NESTED.first.len(), NESTED.second.first), (2, 3));
}

#[test]
fn values_are_evaluated_in_written_order() {
    let mut counter = 0..;
    assert_eq!(init!(Pair { second: counter.next(), first: counter.next() }), Pair::new(Some(1), Some(0)));
    assert_eq!(init!(Pair { first: counter.next(), second: counter.next() }), Pair::new(Some(2), Some(3)));
}

#[test]
fn an_early_return_drops_the_values_so_far() {
    fn build(first: &Rc<()>, second: Option<u8>) -> Option<Pair<Rc<()>, u8>> {
        Some(init!(Pair { first: Rc::clone(first), second: second? }))
    }
    let counted = Rc::new(());
    assert_eq!((build(&counted, None), Rc::strong_count(&counted)), (None, 1));
    assert_eq!((build(&counted, Some(1)).is_some(), Rc::strong_count(&counted)), (true, 2));
}

#[test]
fn a_type_with_drop_is_dropped_once() {
    #[alignas(Pair<u8, u8>)]
    struct Guard<'a>(&'a RefCell<u8>);
    impl Drop for Guard<'_> {
        fn drop(&mut self) {
            *self.0.borrow_mut() += 1;
        }
    }
    let drops = RefCell::new(0);
    drop(init!(Guard(&drops)));
    drop(init!(Guard { 0: &drops }));
    assert_eq!(drops.into_inner(), 2);
}

#[test]
fn values_are_inferred_coerced_and_reborrowed_as_in_a_literal() {
    #[alignas]
    struct Mixed<'a> {
        #[alignas(16)]
        measure: fn(&str, usize) -> usize,
        shown: Box<dyn Display>,
        counter: &'a mut usize,
        r#type: &'a str,
    }
    fn run(mixed: Mixed) {
        *mixed.counter += (mixed.measure)(mixed.r#type, mixed.shown.to_string().len());
    }
    let counter = &mut 0;
    for wide in [false, true] {
        run(init!(Mixed {
            measure: |text, extra| text.len() + extra,
            shown: if wide { Box::new("wide") } else { Box::new(1) },
            counter,
            r#type: &String::from("temporary"),
        }));
    }
    assert_eq!(*counter, 23);
}

#[test]
fn a_base_supplies_the_rest() {
    let base = Pair::new(String::from("kept"), String::from("replaced"));
    let second = String::from("new");
    assert_eq!(init!(Pair { second, ..base }), Pair::new("kept".into(), "new".into()));
    assert_eq!(base.second, "replaced");
}

#[test]
fn plain_structs_and_names_that_could_clash() {
    #[alignas(16)]
    struct Plain {
        u8: u8,
        __value0: u16,
        __0: u8,
    }
    let (u8, __value0) = (1, 2);
    let plain = init!(Plain { __0: u8, u8, __value0 });
    assert_eq!((plain.u8, plain.__value0, plain.__0), (1, 2, 1));
}

#[test]
fn awaiting_inside_keeps_a_future_send() {
    fn is_send(_: impl Future + Send) -> bool {
        true
    }
    assert!(is_send(async { init!(Pair { first: RefCell::new(1), second: async { 2 }.await }) }));
}

#[test]
#[allow(non_snake_case)]
fn a_module_may_look_like_an_enum() {
    mod Net {
        #[alignas::alignas(8)]
        pub(super) struct Header<T>(pub(super) T, #[cfg(any())] pub(super) u8);
        pub(super) type Bytes = Header<u8>;
    }
    enum Kind {
        Wide = 16,
    }
    #[alignas(Net::Bytes, Kind::Wide as usize)]
    struct Slot(u8);
    let header = init!(Net::Header {
        0: 1,
        #[cfg(any())]
        1: 2
    });
    assert_eq!((header.0, init!(Slot(2)).0, align_of::<Slot>()), (1, 2, 16));
}
