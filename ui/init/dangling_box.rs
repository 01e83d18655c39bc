use alignas::{alignas, init};

#[alignas(16)]
struct Buffer {
    base: *const u8,
}

fn main() {
    let _buffer = init!(Buffer { base: &*Box::new(1) });
}
