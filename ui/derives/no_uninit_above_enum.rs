use alignas::alignas;

#[derive(Clone, Copy, bytemuck::NoUninit)]
#[alignas(64)]
#[repr(u8)]
pub enum State {
    Idle,
}

fn main() {}
