#[derive(bytemuck::CheckedBitPattern)]
#[alignas::alignas]
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Flags {
    pub low: bool,
    #[alignas(2)]
    pub high: bool,
    pub word: u32,
}

fn main() {}
