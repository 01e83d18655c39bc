#[alignas::alignas(4)]
#[repr(packed)]
pub enum Mode {
    On,
}

fn main() {}
