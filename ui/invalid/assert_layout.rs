use alignas::{alignas, assert_layout};

#[alignas]
#[derive(Debug, Clone, Copy, Default)]
struct Ring {
    head: u32,
    #[alignas(64)]
    tail: u32,
}

assert_layout!(Ring, size: 128, offsets: { head: 0, tail: 4 });

fn main() {}
