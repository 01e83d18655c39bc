pub struct PhantomData<T>(pub T);

#[alignas::alignas(8, padding = zeroed)]
pub struct Frame<T> {
    pub kind: u8,
    pub value: PhantomData<T>,
}

fn main() {}
