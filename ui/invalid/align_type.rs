use alignas::Align;

pub fn wait(_: Align<48>) {}

fn main() {}
