use alignas::alignof;

fn main() {
    let _ = alignof!(dyn Send);
}
