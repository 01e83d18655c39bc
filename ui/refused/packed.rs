use alignas::alignas;

#[alignas(4)]
#[repr(C, packed)]
pub struct Time {
    pub sec: i64,
    pub nsec: i32,
}

fn main() {
    let _ = Time { sec: 0, nsec: 0 };
}
