use alignas::alignas;

#[alignas(16)]
const ZERO: fn() -> u8 = || 0;

fn main() {
    ZERO();
}
