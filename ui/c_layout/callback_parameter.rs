use alignas::CLayout;

#[derive(CLayout)]
#[repr(C)]
pub struct Message {
    pub id: u32,
    pub body: extern "C" fn(u8, String),
}

fn main() {
    println!("{}", Message::LAYOUT);
}
