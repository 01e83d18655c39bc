use alignas::alignas;

#[alignas(8)]
#[derive(Clone, Copy, bytemuck::NoUninit)]
pub enum State {
    Idle,
}

fn main() {}
