use alignas::{alignas, init};

const NAMES: [&str; 1] = ["line"];

#[alignas]
#[derive(Debug, Clone, Copy, Default)]
struct Ring {
    head: u32,
    #[alignas(NAMES[0])]
    tail: u32,
}

fn main() {
    let ring = init!(Ring { head: 0, tail: 1 });
    println!("{:?} {}", ring, ring.tail + size_of::<Ring>() as u32);
}
