use alignas::CLayout;

#[derive(CLayout)]
#[repr(transparent)]
pub enum Message {
    Id(u32),
}

fn main() {}
