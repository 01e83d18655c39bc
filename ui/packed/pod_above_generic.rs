#[derive(bytemuck::Zeroable, bytemuck::Pod)]
#[alignas::alignas(8)]
#[derive(Clone, Copy)]
#[repr(C, packed)]
pub struct Word<T> {
    pub value: T,
}

fn main() {}
