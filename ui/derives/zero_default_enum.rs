#[derive(alignas::ZeroDefault)]
enum Mode {
    Read,
}

fn main() {}
