use alignas::CLayout;

#[derive(CLayout)]
#[c_layout(rename = "message")]
#[repr(C)]
pub struct Message {
    pub id: u32,
}

fn main() {
    println!("{}", Message::LAYOUT);
}
