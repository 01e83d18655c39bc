use alignas::alignas;

#[alignas(1, 2, 0)]
struct Word(u32);

fn main() {
    let _ = Word(1).0;
}
