use alignas::{alignas, init};

#[repr(packed(2))]
#[alignas]
pub struct Mailbox {
    pub head: u32,
    #[alignas(64)]
    pub tail: u32,
}

fn main() {
    let _ = init!(Mailbox { head: 0, tail: 0 });
}
