use alignas::AlignedVec;

pub struct Frame {
    pub pixels: AlignedVec<u8, 48>,
}

fn main() {}
