//! `Header::constant`, judged by the C compiler.

use alignas::c::{ErrorKind, Header};

use crate::check::with_header;

#[test]
fn constants_keep_their_values_and_types() {
    let header = Header::new("K_H")
        .constant("CAP", 256usize)
        .constant("LARGE", usize::MAX)
        .constant("BYTE", 255u8)
        .constant("DOWN", -5i16);
    let header = header
        .constant("LEAST", i64::MIN)
        .constant("LOW", i32::MIN)
        .constant("MOST", u64::MAX)
        .constant("BACK", isize::MIN);
    let header = header.constant("TENTH", 0.1f32).constant("TINY", -5e-324).constant("WHOLE", 3.0);
    let uses = "
#if CAP != 256 || BYTE != 255 || DOWN != -5 || LEAST != INT64_MIN || MOST != UINT64_MAX || 2 * CAP != 512
#error
#endif
#define IS(x, T, value) _Static_assert(_Generic(x, T: x == value), #x);
IS(CAP, size_t, 256) IS(LARGE, size_t, SIZE_MAX) IS(BYTE, uint8_t, 255) IS(DOWN, int16_t, -5) IS(LEAST, int64_t, INT64_MIN)
IS(LOW, int32_t, INT32_MIN) IS(MOST, uint64_t, UINT64_MAX) IS(BACK, ptrdiff_t, PTRDIFF_MIN)
IS(TENTH, float, 0.1f) IS(TINY, double, -5e-324) IS(WHOLE, double, 3)
struct s { char a[CAP]; };";
    with_header("constants", &(header.render().unwrap() + uses)).same::<[u8; 256]>("struct s").run().unwrap();
}

#[test]
fn what_c_cannot_take_is_refused() {
    #[derive(alignas::CLayout)]
    #[repr(C)]
    struct Ring {
        len: u8,
    }
    let header = || Header::new("K_H").add::<Ring>();
    for (header, kind) in [
        (header().constant("A 1\n#error", 1), ErrorKind::InvalidName),
        (header().constant("SIZE_MAX", 1), ErrorKind::InvalidName),
        (header().constant("A", 1).constant("A", 2), ErrorKind::DuplicateName),
        (header().constant("K_H", 1), ErrorKind::DuplicateName),
        (header().constant("len", 1), ErrorKind::DuplicateName),
        (header().constant("Ring", 1), ErrorKind::DuplicateName),
        (header().constant("A", f32::NAN), ErrorKind::Unsupported),
    ] {
        assert_eq!(header.render().unwrap_err().kind(), kind, "{header:?}");
    }
}
