use zerocopy::Immutable as Frozen;

#[derive(zerocopy::IntoBytes)]
#[alignas::alignas(8)]
#[derive(Frozen)]
#[repr(C)]
pub struct Word(pub [u8; 4]);

fn main() {}
