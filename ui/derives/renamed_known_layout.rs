use zerocopy::KnownLayout as Known;

#[alignas::alignas(4)]
#[derive(Known)]
#[repr(C)]
pub struct Word<T>(pub T);

fn main() {}
