use alignas::alignas;

#[alignas(4)]
pub struct Bytes {
    pub data: [u8],
}

#[alignas(2)]
pub struct Packet {
    pub bytes: Bytes,
}

fn main() {}
