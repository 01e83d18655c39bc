#[alignas::alignas(marker_attrs = skip)]
pub struct Slot(pub u8);

fn main() {}
