#[alignas::alignas(8)]
#[repr(C, packed)]
pub struct Desc {
    pub kind: u8,
    pub len: u32,
    pub addr: u64,
}

fn main() {}
