use alignas::CLayout;

#[derive(CLayout)]
#[c_layout(opaque)]
pub struct Message {
    pub id: u32,
    pub body: [u8],
}

fn main() {}
