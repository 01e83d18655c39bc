use alignas::AlignedVec;

fn main() {
    let _ = AlignedVec::<&u8, 64>::zeroed(1);
}
