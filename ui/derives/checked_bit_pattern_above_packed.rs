#[derive(Clone, Copy, bytemuck::CheckedBitPattern)]
#[alignas::alignas]
#[repr(C, packed(2))]
pub struct Flags {
    pub word: u32,
    pub low: u8,
    #[alignas(2)]
    pub high: bool,
    pub next: u8,
    pub last: u16,
}

fn main() {}
