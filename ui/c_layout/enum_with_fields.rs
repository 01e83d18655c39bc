use alignas::CLayout;

#[derive(CLayout)]
#[repr(C)]
pub enum Message {
    Ping,
    Data(u32),
}

fn main() {
    println!("{}", Message::LAYOUT);
}
