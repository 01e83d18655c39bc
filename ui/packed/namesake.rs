pub struct Packed<T>(pub T);

#[alignas::alignas(8)]
#[repr(C, packed)]
pub struct Tagged<T> {
    pub kind: u8,
    pub value: Packed<T>,
}

fn main() {}
