use alignas::alignas;

#[alignas(16)]
#[repr(transparent)]
pub struct Handle(u32);

fn main() {
    let _ = Handle(1);
}
