use alignas::alignas;

#[alignas(16)]
pub unsafe trait Simd {}

unsafe impl Simd for u8 {}

fn main() {}
