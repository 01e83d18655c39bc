use alignas::alignas;

#[alignas]
enum Mode {
    #[alignas(16)]
    On,
}

fn main() {
    let _ = Mode::On;
}
