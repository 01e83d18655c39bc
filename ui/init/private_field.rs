use alignas::init;

mod ring {
    #[alignas::alignas]
    pub struct Ring {
        pub head: u32,
        #[alignas(64)]
        tail: u32,
    }
}

fn main() {
    let _ = init!(ring::Ring { head: 0, tail: 0 });
}
