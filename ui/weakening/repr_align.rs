use alignas::alignas;

#[alignas]
#[repr(align(2))]
pub struct Word(u32);

fn main() {}
