use alignas::CLayout;

#[derive(CLayout)]
#[repr(C)]
pub struct Message {
    pub id: u32,
    pub body: &'static [u8],
}

fn main() {
    println!("{}", Message::LAYOUT);
}
