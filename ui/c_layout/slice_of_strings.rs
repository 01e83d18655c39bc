use alignas::CLayout;

#[derive(CLayout)]
#[repr(C)]
pub struct Message {
    pub id: u32,
    pub lines: [String],
}

fn main() {}
