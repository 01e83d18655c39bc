pub const N: usize = 1;

macro_rules! line {
    () => { N };
}

#[alignas::alignas(line!())]
pub struct Slot<const N: usize> {
    pub data: [u8; N],
}

fn main() {}
