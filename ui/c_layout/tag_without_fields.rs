use alignas::CLayout;

#[derive(CLayout)]
#[c_layout(tag = "kind")]
#[repr(u8)]
pub enum Message {
    Ping,
}

fn main() {}
