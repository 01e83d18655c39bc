use alignas::alignas;

const LINE: usize = 64;

#[alignas(LINE)]
struct Padded(u32);

fn main() {
    let _ = Padded(0);
}
