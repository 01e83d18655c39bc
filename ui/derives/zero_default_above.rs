#[derive(alignas::ZeroDefault)]
#[alignas::alignas]
struct Ring {
    head: u32,
    #[alignas(64)]
    tail: u32,
}

fn main() {}
