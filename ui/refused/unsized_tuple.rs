use alignas::alignas;

pub const LINE: usize = 64;

#[alignas(LINE)]
pub struct Packet(u8, [u8]);

fn main() {}
