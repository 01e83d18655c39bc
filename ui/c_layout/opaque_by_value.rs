use alignas::CLayout;

#[derive(CLayout)]
#[c_layout(opaque)]
pub struct Engine(pub String);

#[derive(CLayout)]
#[repr(C)]
pub struct Message {
    pub id: u32,
    pub engine: Engine,
}

fn main() {}
