use alignas::{alignas, init};

#[alignas(16)]
struct Buffer {
    base: *const [u8],
}

const EMPTY: Vec<u8> = Vec::new();

fn main() {
    let _buffer = init!(Buffer { base: &raw const *EMPTY });
}
