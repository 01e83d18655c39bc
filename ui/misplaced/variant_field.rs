use alignas::alignas;

#[alignas(16)]
pub enum Value {
    Vector(#[alignas(16)] [f32; 4]),
}

fn main() {
    let _ = Value::Vector([0.0; 4]);
}
