use alignas::alignas;

#[alignas(8)]
pub struct Line {
    #[alignas(64)]
    pub byte: u8,
}

fn main() {}
