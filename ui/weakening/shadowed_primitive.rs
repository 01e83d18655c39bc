#[allow(non_camel_case_types)]
pub type f32 = u128;

#[alignas::alignas(4)]
pub struct Sample {
    pub value: f32,
}

fn main() {}
