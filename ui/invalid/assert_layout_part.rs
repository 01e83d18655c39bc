alignas::assert_layout!(u32, size: 4, alignment: 4);

fn main() {}
