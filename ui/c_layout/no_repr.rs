use alignas::CLayout;

#[derive(CLayout)]
pub struct Message {
    pub id: u32,
}

fn main() {
    println!("{}", Message::LAYOUT);
}
