use alignas::alignas;

#[alignas(2)]
static COUNT: u32 = 0;

fn main() {
    let _ = *COUNT;
}
