use alignas::{CLayout, alignas};

#[alignas(N)]
#[derive(CLayout)]
pub struct X<const N: usize>(u16);

pub const SIZE: usize = X::<1>::LAYOUT.size();

fn main() {}
