use alignas::alignas;

#[alignas(dyn Send)]
pub struct Line(u8);

fn main() {}
