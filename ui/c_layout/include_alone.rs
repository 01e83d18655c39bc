use alignas::CLayout;

#[derive(CLayout)]
#[repr(C)]
pub struct Message {
    pub id: u32,
    #[c_layout(include = "unistd.h")]
    pub body: i32,
}

fn main() {}
