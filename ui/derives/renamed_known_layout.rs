use zerocopy::KnownLayout as Known;

#[alignas::alignas(4)]
#[derive(Known)]
#[repr(C)]
pub struct Word(pub [u8; 4]);

fn main() {}
