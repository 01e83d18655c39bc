#[alignas::alignas(8)]
struct Pair(u8, #[cfg(unix)] u8);

fn main() {
    let _ = alignas::init!(Pair(1, #[cfg(unix)] 2));
}
