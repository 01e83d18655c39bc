use alignas::CLayout;

#[derive(CLayout)]
#[repr(C)]
pub struct Packet {
    pub len: u32,
    pub bytes: [u8],
}

#[derive(CLayout)]
#[repr(C)]
pub struct Message {
    pub id: u32,
    pub packet: *const Packet,
}

fn main() {}
