use alignas::{CLayout, alignas};

#[derive(CLayout)]
#[alignas(16)]
pub struct Message {
    pub id: u32,
}

fn main() {
    println!("{}", Message::LAYOUT);
}
