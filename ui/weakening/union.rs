use alignas::alignas;

#[alignas(2)]
pub union Bits {
    pub byte: u8,
    pub word: u32,
}

fn main() {}
