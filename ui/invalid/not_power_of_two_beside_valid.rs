use alignas::alignas;

#[alignas(64)]
#[alignas(3)]
struct Line(u32);

fn main() {
    let _ = Line(1).0;
}
