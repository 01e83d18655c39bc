use alignas::alignas;

#[allow(non_camel_case_types)]
pub struct LINE {}
pub const LINE: usize = 64;

#[alignas(LINE)]
pub struct Ring(u8);

fn main() {}
