#[alignas::alignas(marker_attrs = [cfg(any())])]
pub union Word {
    #[alignas(16)]
    pub bytes: [u8; 4],
}

fn main() {}
