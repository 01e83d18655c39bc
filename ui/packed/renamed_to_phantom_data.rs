use alignas::Packed as PhantomData;

#[alignas::alignas(4)]
#[repr(C, packed)]
pub struct Frame<T> {
    pub value: PhantomData<T>,
    pub len: u32,
}

fn main() {}
