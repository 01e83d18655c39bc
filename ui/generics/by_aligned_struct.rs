use alignas::{alignas, alignof};

#[alignas(8)]
pub struct S8(u8);

#[alignas(N)]
pub struct X<const N: usize, const M: usize, T> {
    #[alignas(M)]
    pub t: T,
}

const _: usize = alignof!(X<4, 4, S8>);

fn main() {}
