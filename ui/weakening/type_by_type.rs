use alignas::alignas;

#[alignas(u16)]
pub struct Word(u32);

fn main() {}
