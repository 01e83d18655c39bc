//! Statics, as Rust and C see them.

use std::sync::atomic::{AtomicU8, Ordering};

use alignas::{Align, alignas};

const PAGE: u32 = 4096;

#[alignas(PAGE)]
#[unsafe(no_mangle)]
static EXPORTED_TABLE: [u8; 3] = [1, 2, 3];

#[unsafe(no_mangle)]
#[alignas(2, Align<512>)]
#[alignas(128)]
static mut EXPORTED_COUNTER: u32 = 10;

unsafe extern "C" {
    #[alignas(256)]
    safe static imported_table: [u16; 3];

    safe fn exported_table_address() -> usize;
    fn exported_counter_add() -> usize;
}

#[test]
fn c_sees_exported_statics_aligned() {
    assert_eq!(exported_table_address(), EXPORTED_TABLE.as_ptr().addr());
    assert_eq!((exported_table_address() % 4096, align_of_val(&EXPORTED_TABLE)), (0, 4096));
    // SAFETY: No other test touches the counter.
    let (address, count) = unsafe { (exported_counter_add(), *EXPORTED_COUNTER) };
    assert_eq!((address % 512, count), (0, 13));
}

#[test]
fn an_imported_static_keeps_its_type() {
    let table: &[u16; 3] = &imported_table;
    assert_eq!((table.as_ptr().addr() % 256, *table), (0, [7, 8, 9]));
}

#[test]
fn initializers_coerce_and_interior_mutability_works() {
    #[alignas(64)]
    static NAMES: &[&str] = &["a", "b"];
    #[alignas(64)]
    static DOUBLE: fn(u8) -> u8 = |x| x * 2;
    #[alignas(u64)]
    static FLAG: AtomicU8 = AtomicU8::new(1);
    FLAG.fetch_add((*DOUBLE)(2), Ordering::Relaxed);
    assert_eq!((NAMES.len(), FLAG.load(Ordering::Relaxed)), (2, 5));
    assert_eq!([align_of_val(&NAMES), align_of_val(&FLAG)], [64, align_of::<u64>()]);
}

#[test]
fn initializers_may_borrow_temporaries_and_other_statics() {
    #[alignas(64)]
    static EMPTY: &Vec<u8> = &Vec::new();
    static FIRST: u8 = alignas::Aligned::get(&EXPORTED_TABLE)[0];
    assert_eq!((EMPTY.len(), FIRST), (0, 1));
}

#[test]
fn a_raw_pointer_to_the_value_needs_no_borrow() {
    #[alignas(32)]
    static mut RX: [u8; 64] = [0; 64];
    const START: *mut u8 = alignas::Aligned::raw_mut(&raw mut RX).cast();
    // SAFETY: No other test touches the buffer, and both pointers are within it.
    unsafe {
        START.add(1).write(7);
        assert_eq!((*alignas::Aligned::raw(&raw const RX))[1], 7);
    }
}
