#[alignas::alignas(2)]
#[repr(C, packed(4))]
pub struct Time {
    pub sec: i64,
}

fn main() {}
