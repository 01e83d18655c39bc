use alignas::alignas;

#[alignas(64 / (2 - 2))]
pub struct Line(u8);

fn main() {}
