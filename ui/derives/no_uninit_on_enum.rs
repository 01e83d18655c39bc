use alignas::alignas;

#[alignas(64)]
#[derive(Clone, Copy, bytemuck::NoUninit)]
#[repr(u8)]
pub enum State {
    Idle,
}

fn main() {}
