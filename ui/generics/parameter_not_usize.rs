use alignas::alignas;

#[alignas(N)]
pub struct Block<const N: u32>(u8);

fn main() {}
