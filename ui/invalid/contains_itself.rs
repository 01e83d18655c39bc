#[alignas::alignas]
pub struct Node {
    pub id: u32,
    #[alignas(64)]
    pub next: Node,
}

fn main() {}
