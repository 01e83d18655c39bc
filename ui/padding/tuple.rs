#[alignas::alignas(padding = zeroed)]
pub struct Pair(pub u8, pub u32);

fn main() {}
