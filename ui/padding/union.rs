#[alignas::alignas(16, padding = zeroed)]
pub union Value {
    pub byte: u8,
}

fn main() {}
