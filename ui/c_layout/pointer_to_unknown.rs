use alignas::CLayout;

pub struct Engine;

#[derive(CLayout)]
#[repr(C)]
pub struct Message {
    pub id: u32,
    pub body: *mut Engine,
}

fn main() {
    println!("{}", Message::LAYOUT);
}
