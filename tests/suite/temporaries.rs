//! Borrows in `init!` that must keep compiling. Those that must not are among the error snapshots.

#![allow(dead_code, clippy::op_ref, clippy::needless_update)]

use std::fmt::Debug;

use alignas::{alignas, init};

#[alignas(16)]
struct Holder<T> {
    value: T,
}

#[derive(Debug, Default)]
struct Point {
    x: i32,
}

static ORIGIN: Point = Point { x: 1 };
const TWO: i32 = 2;

fn get() -> &'static Point {
    &ORIGIN
}

fn make() -> Point {
    Point { x: 3 }
}

macro_rules! held {
    ($ty:ty: $value:expr) => {
        init!(Holder::<$ty> { value: $value })
    };
}

#[test]
fn raw_pointers_to_places_and_constants() {
    let (mut local, list) = (4, vec![make()]);
    let pointers = [
        held!(*const i32: &1),
        held!(*const i32: &TWO),
        held!(*const i32: &-(TWO + 1)),
        held!(*const i32: &get().x),
        held!(*const i32: &ORIGIN.x),
        held!(*const i32: &list[0].x),
        held!(*const i32: &list.first().unwrap().x),
        held!(*const i32: &mut local),
        held!(*const i32: &[5, 6] as *const i32),
        held!(*const i32: if local > 0 { &get().x } else { &7 }),
    ];
    let nested =
        held!(([*const Point; 1], Option<*const (i32, i32)>): ([&Point { x: 8 } as *const _], Some(&(9, TWO))));
    // SAFETY: Each points to a live place or a constant.
    unsafe {
        assert_eq!(pointers.map(|holder| *holder.value), [1, 2, -3, 1, 1, 3, 3, 4, 5, 1]);
        assert_eq!(((*nested.value.0[0]).x, *nested.value.1.unwrap()), (8, (9, 2)));
    }
}

#[test]
fn references_to_temporaries_last_for_the_statement() {
    fn shown(holder: Holder<impl Debug>) -> String {
        format!("{:?}", holder.value)
    }
    assert_eq!(shown(init!(Holder { value: &make().x })), "3");
    assert_eq!(shown(init!(Holder { value: (&make(), &mut 7) })), "(Point { x: 3 }, 7)");
    assert_eq!(shown(held!(&[&dyn Debug]: &[&make().x, &"a"])), r#"[3, "a"]"#);
    assert_eq!(shown(held!(&Option<u8>: &None)), "None");
    assert_eq!(shown(held!(&Point: &Default::default())), "Point { x: 0 }");
    assert_eq!(shown(init!(Holder { value: &make() as &dyn Debug })), "Point { x: 3 }");
    assert_eq!(shown(init!(Holder { value: &Some(2).map(|x| (x, 0)).unwrap().0 })), "2");
    assert_eq!(shown(init!(Holder { value: &make().x == &3 })), "true");
    assert_eq!((held!(&dyn Fn(u8, u8) -> u8: &|a, b| a + b).value)(1, 2), 3);
    assert_eq!(held!(&[fn(u8) -> u8]: &[|x| x + 1, |x| x * 2]).value[1](4), 8);
}

#[test]
fn a_function_may_take_a_pointer_to_a_temporary() {
    fn read(pointer: *const Point) -> i32 {
        // SAFETY: The caller's temporary outlives the call.
        unsafe { (*pointer).x }
    }
    assert_eq!(init!(Holder { value: read(&make()) }).value, 3);
}

#[test]
fn constants_and_bases_take_borrows_too() {
    const LIST: Holder<&[i32]> = init!(Holder { value: &[TWO, 3] });
    const RAW: Holder<*const i32> = init!(Holder { value: &TWO });
    assert_eq!(init!(Holder::<&[i32]> { value: &[make().x, 4], ..LIST }).value, [3, 4]);
    // SAFETY: It points to a constant.
    assert_eq!(unsafe { *RAW.value }, 2);
}

#[test]
fn a_static_with_a_base_promotes_calls() {
    #[alignas]
    struct Table {
        origin: *const Point,
        #[alignas(16)]
        entries: &'static [i32],
        more: Option<&'static [i32]>,
    }
    const fn entry(value: i32) -> i32 {
        value * 2
    }
    const BASE: Table = init!(Table { origin: std::ptr::null(), entries: &[], more: None });
    const TABLE: Table =
        init!(Table { origin: &ORIGIN, entries: &[entry(1), entry(2)], more: Some(&[entry(3)]), ..BASE });
    assert_eq!((TABLE.origin, TABLE.entries, TABLE.more), (&raw const ORIGIN, &[2, 4][..], Some(&[6][..])));
}

#[test]
#[allow(non_snake_case)]
fn borrows_that_only_look_like_temporaries() {
    unsafe fn CreateEvent(attributes: *const u32) -> u32 {
        // SAFETY: The caller's temporary outlives the call.
        unsafe { *attributes + 1 }
    }
    // SAFETY: Each pointer is to a static, a constant, or a temporary of the same statement.
    unsafe {
        assert_eq!(*held!(*const i32: &ORIGIN as *const _ as _).value, 1);
        assert_eq!(*held!(*const i32: &(TWO | TWO << 1)).value, 6);
        assert_eq!(*held!(*const Option<u8>: &None as *const Option<u8>).value, None);
    }
    // SAFETY: The temporary outlives the call.
    assert_eq!(init!(Holder { value: unsafe { CreateEvent(&u32::default()) } }).value, 1);
    assert_eq!(held!(&Option<fn(&str) -> usize>: &Some(|x| x.len())).value.unwrap()("ab"), 2);
    assert_ne!(held!(usize: &make() as *const Point as usize).value, 0);
}

#[test]
fn a_fragment_keeps_its_precedence_beside_a_borrow() {
    macro_rules! doubled {
        ($sum:expr) => {
            init!(Holder { value: (&TWO, [$sum * 2], !($sum * 2)) })
        };
    }
    assert_eq!(doubled!(1 + 2).value, (&2, [6], !6));
}

#[test]
fn a_borrowed_element_may_be_configured_away() {
    let holder = held!([*const i32; 1]: [#[cfg(any())] &make().x, #[cfg(all())] &ORIGIN.x, #[cfg(any())] &1]);
    assert_eq!(holder.value, [&raw const ORIGIN.x]);
}

#[test]
fn branches_coerce_to_each_other() {
    let list = [1_u8];
    for (choice, len) in [(Some(0), 1), (None, 0)] {
        let holder = init!(Holder {
            value: match choice {
                Some(_) => list.as_slice(),
                None => &[0; 0],
            }
        });
        assert_eq!(holder.value.len(), len);
    }
}

#[test]
fn parts_of_one_variable_are_borrowed_apart() {
    let mut pairs = [(1, 2)];
    let holder = init!(Holder { value: (&mut pairs[0].0, &mut pairs[0].1) });
    std::mem::swap(holder.value.0, holder.value.1);
    assert_eq!(pairs, [(2, 1)]);
}

#[test]
#[allow(clippy::explicit_auto_deref)]
fn an_address_may_lie_in_a_packed_struct() {
    #[repr(C, packed)]
    struct Registers(u8, [u32; 2]);
    static REGISTERS: Registers = Registers(0, [1, 2]);
    fn registers() -> &'static Registers {
        &REGISTERS
    }
    let holder = init!(Holder { value: (&raw const registers().1, &raw const (*registers()).1[1]) });
    assert_eq!(holder.value, (&raw const REGISTERS.1, &raw const REGISTERS.1[1]));
}

#[test]
fn an_empty_slice_of_any_type_lasts() {
    fn empty<T>() -> Holder<*const [T]> {
        init!(Holder { value: &[] })
    }
    assert_eq!(empty::<&u8>().value.len(), 0);
}

#[test]
fn a_block_may_hold_a_statement_fragment() {
    macro_rules! after {
        ($statement:stmt; $value:expr) => {
            init!(Holder { value: { $statement $value } })
        };
    }
    assert_eq!(after!(let _unused = 1; &TWO).value, &2);
}
