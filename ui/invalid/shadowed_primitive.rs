use alignas::alignas;

#[allow(non_camel_case_types)]
type c_int = u16;

#[alignas(c_int)]
pub struct Word(u8);

fn main() {}
