pub enum Kind {
    Wide = 16,
}

#[alignas::alignas(Kind::Wide)]
pub struct Slot(pub u8);

fn main() {}
