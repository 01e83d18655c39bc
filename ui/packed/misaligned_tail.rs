#[alignas::alignas(4)]
#[repr(C, packed)]
pub struct Frame {
    pub kind: u8,
    pub words: [u32],
}

fn main() {}
