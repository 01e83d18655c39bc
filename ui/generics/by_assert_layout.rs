use alignas::{alignas, assert_layout};

#[alignas(8)]
pub struct S8(u8);

#[alignas(N)]
pub struct X<const N: usize, const M: usize, T> {
    #[alignas(M)]
    pub t: T,
}

assert_layout!(X<2, 1, u16>, size: 2);

fn main() {}
