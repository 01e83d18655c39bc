use alignas::alignas;

#[alignas(8)]
pub struct S {}

#[alignas(1)]
pub struct U {
    pub s: S,
}

fn main() {}
