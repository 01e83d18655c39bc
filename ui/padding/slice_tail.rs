#[alignas::alignas(padding = zeroed)]
pub struct Frame {
    pub len: u32,
    pub data: [u8],
}

fn main() {}
