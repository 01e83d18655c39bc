use alignas::{alignas, init};

#[alignas(16)]
struct Buffer {
    base: *const u8,
}

fn make() -> (u8, u8) {
    (1, 2)
}

fn main() {
    let _buffer = init!(Buffer { base: &make().0 });
}
