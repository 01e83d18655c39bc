use alignas::alignas;

#[alignas(2)]
#[repr(u32)]
enum Mode {
    On,
}

fn main() {
    let _ = Mode::On as u32;
}
