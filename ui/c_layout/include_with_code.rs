use alignas::CLayout;

#[derive(CLayout)]
#[repr(C)]
pub struct Message {
    pub id: u32,
    #[c_layout(c_type = "pid_t", include = "<unistd.h> extra")]
    pub body: i32,
}

fn main() {}
