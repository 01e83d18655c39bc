use alignas::alignas;

#[alignas(1 << 200)]
pub struct Line(u8);

fn main() {}
