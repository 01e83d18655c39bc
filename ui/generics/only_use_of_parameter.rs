pub trait Line {
    const SIZE: usize;
}

#[alignas::alignas(T::SIZE)]
pub struct Slot<T: Line> {
    pub value: u8,
}

fn main() {}
