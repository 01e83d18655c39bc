use alignas::{alignas, init};

#[alignas(16)]
struct User {
    name: String,
}

fn main() {
    let name = String::new();
    let _user = init!(User { name: &name });
}
