use alignas::{alignas, alignof};

#[alignas(2)]
pub struct Tagged<T> {
    pub tag: u32,
    pub value: T,
}

const _: usize = alignof!(Tagged<u8>);

fn main() {}
