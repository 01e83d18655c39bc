//! For the size of its code, with `AlignedVec`.

mod ten_types;

type Buffer<T> = alignas::AlignedVec<T, 64>;

fn main() {
    ten_types::run();
}
