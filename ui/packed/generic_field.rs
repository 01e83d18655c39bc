#[alignas::alignas(8)]
#[repr(C, packed)]
pub struct Tagged<T> {
    pub kind: u8,
    pub value: T,
}

fn main() {}
