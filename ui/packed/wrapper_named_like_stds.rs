use std::marker::PhantomData;

pub struct Cell<T>(pub u8, pub PhantomData<T>);

#[alignas::alignas(4)]
#[repr(C, packed)]
pub struct Node {
    pub next: Cell<Self>,
    pub id: u32,
}

fn main() {}
