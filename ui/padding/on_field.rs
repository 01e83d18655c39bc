#[alignas::alignas]
pub struct Slot {
    #[alignas(16, padding = zeroed)]
    pub value: u8,
}

fn main() {}
