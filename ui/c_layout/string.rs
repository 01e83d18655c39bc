use alignas::CLayout;

#[derive(CLayout)]
#[repr(C)]
pub struct Message {
    pub id: u32,
    pub body: [String; 2],
}

fn main() {
    println!("{}", Message::LAYOUT);
}
