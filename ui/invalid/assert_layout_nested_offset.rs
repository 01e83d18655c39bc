use alignas::assert_layout;

#[repr(C)]
struct Span {
    start: u32,
    größe: (u16,),
}

assert_layout!(Span, size: 8, align: 4, offsets: { start: 0, größe.0: 6, größe: 4 });

fn main() {}
