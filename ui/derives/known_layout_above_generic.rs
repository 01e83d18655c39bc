use alignas::alignas;

#[derive(zerocopy::KnownLayout)]
#[alignas(64)]
#[repr(C)]
pub struct Line<T>(T);

fn main() {}
