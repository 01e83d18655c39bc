use alignas::init;

struct Point {
    x: u8,
}

fn main() {
    let _ = init!(Point { x: 0 });
}
