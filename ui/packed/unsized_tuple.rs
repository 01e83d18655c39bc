#[alignas::alignas(4)]
#[repr(C, packed)]
pub struct Frame(pub u32, pub [u8]);

fn main() {}
