//! For the size of its code, with `Vec`.

mod ten_types;

type Buffer<T> = Vec<T>;

fn main() {
    ten_types::run();
}
