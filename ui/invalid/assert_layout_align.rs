use alignas::assert_layout;

#[repr(C)]
struct Span {
    start: u32,
    größe: (u16,),
}

assert_layout!(Span, size: 8, align: 8, offsets: {});

fn main() {}
