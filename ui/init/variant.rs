#[alignas::alignas(8)]
enum Shape {
    Circle { radius: u8 },
}

fn main() {
    let _ = alignas::init!(Shape::Circle { radius: 1 });
}
