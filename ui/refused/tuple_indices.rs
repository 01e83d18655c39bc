use alignas::{alignas, init};

#[alignas]
struct Pair(u8, #[alignas(8)] u8);

fn main() {
    let _ = init!(Pair(1, 2)).1;
}
