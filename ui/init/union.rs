#[alignas::alignas(8)]
union Value {
    byte: u8,
}

fn main() {
    let _ = alignas::init!(Value { byte: 1 });
}
