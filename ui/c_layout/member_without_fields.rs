use alignas::CLayout;

#[derive(CLayout)]
#[repr(u8)]
pub enum Message {
    #[c_layout(member = "ping")]
    Ping,
    Id(u32),
}

fn main() {}
