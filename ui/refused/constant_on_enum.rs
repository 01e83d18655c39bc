use alignas::alignas;

pub const LINE: usize = 64;

#[alignas(LINE)]
enum Mode {
    On,
}

fn main() {
    let _ = Mode::On;
}
