use alignas::alignas;

struct Vector;

#[alignas(16)]
impl Vector {
    fn new() -> Self {
        Self
    }
}

fn main() {
    Vector::new();
}
