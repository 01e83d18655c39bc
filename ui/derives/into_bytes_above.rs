use alignas::alignas;

#[derive(zerocopy::IntoBytes)]
#[alignas(64)]
#[repr(C)]
pub struct Secret(u8);

fn main() {}
