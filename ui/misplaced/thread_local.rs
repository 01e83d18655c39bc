use alignas::alignas;

thread_local! {
    #[alignas(64)]
    pub static SCRATCH: [u8; 64] = [0; 64];
}

fn main() {}
