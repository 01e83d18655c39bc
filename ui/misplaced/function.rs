use alignas::alignas;

#[alignas(16)]
#[alignas(32)]
const fn hot() {}

fn main() {
    hot();
}
