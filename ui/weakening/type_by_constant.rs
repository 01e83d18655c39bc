use alignas::{alignas, init};

const HALF: u32 = 2;

#[alignas(HALF)]
pub struct Word {
    pub value: u32,
}

fn main() {
    let _ = init!(Word { value: 1 }).value;
}
