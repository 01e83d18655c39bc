use alignas::alignas;

#[alignas]
fn scale(#[alignas(16)] _vector: [f32; 4]) {}

fn main() {
    scale([0.0; 4]);
}
