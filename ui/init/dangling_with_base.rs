use alignas::{alignas, init};

#[alignas(16)]
struct Buffer {
    base: *mut u8,
}

fn main() {
    let _buffer = init!(Buffer { base: &mut 7, ..Buffer { base: std::ptr::null_mut() } });
}
