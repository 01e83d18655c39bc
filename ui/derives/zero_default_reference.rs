#[derive(alignas::ZeroDefault)]
struct Request {
    len: usize,
    name: &'static u8,
}

fn main() {}
