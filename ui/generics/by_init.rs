use alignas::{alignas, init};

#[alignas(8)]
pub struct S8(u8);

#[alignas(N)]
pub struct X<const N: usize, const M: usize, T> {
    #[alignas(M)]
    pub t: T,
}

pub const VALUE: X<1, 1, u16> = init!(X { t: 0 });

fn main() {}
