#[derive(Clone, Copy, bytemuck::Zeroable, bytemuck::Pod)]
#[alignas::alignas(8)]
#[repr(C, packed)]
pub struct Word {
    pub value: u32,
}

fn main() {}
