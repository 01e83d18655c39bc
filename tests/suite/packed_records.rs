//! Packed types in `Header` and `Check`.

use alignas::c::{Check, ErrorKind};
use alignas::{CLayout, Packed};
use alignas_tests::packed_records::{self, Clock, Frame, Halves, Log, Loose, Samples, Stat, Wire};

use crate::scratch;

#[test]
fn they_match_declarations_written_by_hand() {
    let header = scratch("packed by hand").join("packed.h");
    let text = "#include <stdint.h>
        #define PACKED __attribute__((packed))
        typedef uint64_t __attribute__((aligned(4))) compat_u64;
        struct PACKED wire { uint8_t kind; uint32_t len; uint16_t ports[2]; };
        struct PACKED swapped { uint32_t len; uint8_t kind; uint16_t ports[2]; };
        struct stat { uint32_t mode; compat_u64 size; _Alignas(16) uint16_t links; uint16_t user; };
        struct samples { uint32_t rate; uint8_t count; uint32_t values[] PACKED; };
        struct PACKED frame { uint8_t kind; uint32_t words[]; };
        struct PACKED __attribute__((aligned(4))) clock { int64_t sec; int32_t nsec; };
        struct PACKED __attribute__((aligned(4))) log { uint64_t start; uint32_t len; uint64_t times[]; };
        #pragma pack(2)
        struct halves { uint8_t kind; double value; uint16_t port; };";
    std::fs::write(&header, text).unwrap();
    let check = Check::new().include(header);
    let all = check.clone().same::<Wire>("struct wire").same::<Packed<Wire>>("struct wire").same::<Stat>("struct stat");
    let all = all.same::<Clock>("struct clock").same::<Log>("struct log");
    all.same::<Samples>("struct samples").same::<Frame>("struct frame").same::<Halves>("struct halves").run().unwrap();
    assert_eq!(check.same::<Packed<Wire>>("struct swapped").run().unwrap_err().kind(), ErrorKind::Mismatch);
}

#[test]
fn a_slice_tail_is_where_rustc_puts_it() {
    let bytes = [0_u32; 4];
    let empty = std::ptr::slice_from_raw_parts(bytes.as_ptr(), 0);
    // SAFETY: Both fit in the zeroed bytes, and hold only integers.
    let (frame, samples) = unsafe { (&*(empty as *const Frame), &*(empty as *const Samples)) };
    let offset = |tail: usize| tail - bytes.as_ptr().addr();
    assert_eq!(Frame::LAYOUT.fields()[1].offset(), offset((&raw const frame.words).addr()));
    assert_eq!(Samples::LAYOUT.fields()[2].offset(), offset(samples.values.as_ptr().addr()));
    assert_eq!((Frame::LAYOUT.size(), Frame::LAYOUT.align()), (size_of_val(frame), align_of_val(frame)));
    assert_eq!((Samples::LAYOUT.size(), Samples::LAYOUT.align()), (size_of_val(samples), align_of_val(samples)));
}

#[cfg(unix)]
#[test]
fn they_pass_by_value_with_plain_members() {
    #[derive(CLayout)]
    #[repr(C, packed)]
    struct Floats(f32, f32);

    let functions = "
        Wire wire(int add, Wire w) { w.len += add + w.ports[1]; return w; }
        double halves(int add, Halves h) { return add + h.kind + h.value + h.port; }
        uint32_t loose(Loose l) { return l.len + l.grid[1][2] + l.row[1] + l.halves.port; }
        int64_t nanos(int add, Clock c) { return add + c.sec + c.nsec; }
        Floats swap(Floats f) { return (Floats){f._1, f._0}; }
        uint32_t unwrap(Packed_u32 p) { return p.value; }";
    let library = crate::library::Library::new("packed calls", &packed_records::header().add::<Floats>(), functions);
    let halves = Halves { kind: 1, value: 0.5, port: 20 };
    let (len, grid, row) = (Packed::new(1000), [[Packed::new(300); 3]; 2], Packed::new([0, 4]));
    let loose = Loose { kind: 0, len, port: 0, grid, row, halves: Packed::new(halves) };
    // SAFETY: The signatures are those above.
    unsafe {
        let wire = library.function::<extern "C" fn(i32, Wire) -> Wire>(c"wire");
        assert_eq!({ wire(1, Wire { kind: 9, len: 20, ports: [0, 300] }).len }, 321);
        assert_eq!(library.function::<extern "C" fn(i32, Halves) -> f64>(c"halves")(300, halves), 321.5);
        assert_eq!(library.function::<extern "C" fn(Loose) -> u32>(c"loose")(loose), 1324);
        let clock = alignas::init!(Clock { sec: 20, nsec: 300 });
        assert_eq!(library.function::<extern "C" fn(i32, Clock) -> i64>(c"nanos")(1, clock), 321);
        let Floats(first, second) = library.function::<extern "C" fn(Floats) -> Floats>(c"swap")(Floats(1.0, 2.0));
        assert_eq!((first, second), (2.0, 1.0));
        assert_eq!(library.function::<extern "C" fn(Packed<u32>) -> u32>(c"unwrap")(len), 1000);
    }
}
