use alignas::alignas;

const HALF: u8 = 2;

unsafe extern "C" {
    #[alignas(HALF)]
    pub safe static count: u32;
}

fn main() {}
