use alignas::alignas;

#[derive(zerocopy::IntoBytes)]
#[alignas(64)]
pub struct Secret(u8);

fn main() {}
