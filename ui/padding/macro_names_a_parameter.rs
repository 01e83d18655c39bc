pub const N: usize = 1;

macro_rules! bytes {
    () => { [u8; N] };
}

#[alignas::alignas(8, padding = zeroed)]
pub struct Frame<const N: usize> {
    pub data: bytes!(),
}

fn main() {}
