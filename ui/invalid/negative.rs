use alignas::{alignas, init};

#[alignas]
#[derive(Debug, Clone, Copy, Default)]
struct Ring {
    head: u32,
    #[alignas(-8)]
    tail: u32,
}

fn main() {
    let ring = init!(Ring { head: 0, tail: 1 });
    println!("{:?} {}", ring, ring.tail + size_of::<Ring>() as u32);
}
