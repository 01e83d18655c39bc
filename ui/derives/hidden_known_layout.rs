#[alignas::alignas(hide_markers_from = [KnownLayout])]
#[derive(zerocopy::KnownLayout)]
pub struct Pair {
    pub a: u8,
    #[alignas(64)]
    pub b: u8,
}

fn main() {}
