use alignas::alignas;

#[alignas(2)]
pub struct Packet {
    pub len: u8,
    pub words: [u32],
}

fn main() {}
