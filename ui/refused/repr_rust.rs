use alignas::alignas;

#[alignas(16)]
#[repr(Rust)]
pub struct Handle(u32);

fn main() {}
