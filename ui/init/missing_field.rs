use alignas::{alignas, init};

#[alignas]
pub struct Ring {
    pub head: u32,
    #[alignas(64)]
    pub tail: u32,
    pub flags: u32,
}

fn main() {
    let _ = init!(Ring { tail: 0, flags: 0 });
}
