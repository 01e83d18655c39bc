const WORD: usize = 4;

#[alignas::alignas(WORD)]
#[repr(C, packed)]
pub struct Time {
    pub sec: i64,
    pub nsec: i32,
}

fn main() {}
