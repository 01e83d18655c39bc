use alignas::alignas;

#[alignas(1 << 30)]
pub struct Huge(u8);

fn main() {}
