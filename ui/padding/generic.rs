#[alignas::alignas(16, padding = zeroed)]
pub struct Slot<T> {
    pub value: T,
}

fn main() {}
