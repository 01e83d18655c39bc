#[alignas::alignas(4)]
#[repr(C, packed)]
pub struct Frame<const N: usize> {
    pub data: [u8; N],
    pub crc: u32,
}

fn main() {}
