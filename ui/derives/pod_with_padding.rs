use alignas::alignas;

#[alignas]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
pub struct Ring {
    pub head: u32,
    #[alignas(64)]
    pub tail: u32,
    pub flags: u32,
}

fn main() {}
