use alignas::alignas;

#[derive(Clone, Copy, bytemuck::CheckedBitPattern)]
#[alignas(8)]
#[repr(C)]
pub struct Flag {
    pub on: bool,
}

fn main() {}
