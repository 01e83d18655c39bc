pub type T = u8;

macro_rules! value {
    () => { T };
}

#[alignas::alignas(4)]
#[repr(C, packed)]
pub struct Frame<T> {
    pub kind: u8,
    pub value: value!(),
    pub marker: std::marker::PhantomData<T>,
}

fn main() {}
