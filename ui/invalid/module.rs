pub mod page {}

#[alignas::alignas(page)]
pub struct Page(pub u8);

fn main() {}
