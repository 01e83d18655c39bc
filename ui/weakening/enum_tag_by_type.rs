use alignas::alignas;

#[alignas(u8)]
pub enum Mode {
    On,
}

fn main() {}
