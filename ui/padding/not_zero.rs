#[derive(alignas::CLayout)]
#[repr(C)]
pub struct Pair(pub u8, pub u16);

alignas::assert_layout!(Pair, padding: 0);

fn main() {}
