use alignas::alignas;

#[alignas(2 * N)]
pub struct Block<const N: usize>([u8; N]);

fn main() {}
