use alignas::{alignas, init};

type Half = u16;

#[alignas]
#[derive(Debug, Clone, Copy, Default)]
struct Ring {
    head: u32,
    #[alignas(Half)]
    tail: u32,
}

fn main() {
    let ring = init!(Ring { head: 0, tail: 1 });
    println!("{:?} {}", ring, ring.tail + size_of::<Ring>() as u32);
}
