use alignas::alignas;

#[alignas(16)]
mod simd {
    pub fn run() {}
}

fn main() {
    simd::run();
}
