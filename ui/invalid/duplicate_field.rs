#[alignas::alignas]
#[derive(Debug, Clone)]
pub struct Ring {
    pub head: u32,
    #[alignas(64)]
    pub head: u32,
}

fn main() {}
