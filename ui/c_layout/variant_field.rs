use alignas::CLayout;

#[derive(CLayout)]
#[repr(C, u8)]
pub enum Message {
    Ping,
    Text(String),
}

fn main() {}
