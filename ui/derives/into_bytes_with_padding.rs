use alignas::alignas;

#[alignas]
#[derive(zerocopy::IntoBytes)]
pub struct Ring {
    pub head: u32,
    #[alignas(64)]
    pub tail: u32,
    pub flags: u32,
}

fn main() {}
