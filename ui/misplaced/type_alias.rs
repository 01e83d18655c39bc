use alignas::alignas;

#[alignas(16)]
type Vector = [f32; 4];

fn main() {
    let _: Vector = [0.0; 4];
}
