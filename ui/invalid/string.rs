use alignas::alignas;

#[alignas("16")]
pub struct Line(u8);

fn main() {}
