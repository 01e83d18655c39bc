#[alignas::alignas(8)]
#[repr(C, packed(2))]
pub struct Desc {
    pub kind: u8,
    pub len: u32,
}

fn main() {}
