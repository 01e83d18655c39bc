#[alignas::alignas(hide_markers_from = [Pod])]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
pub struct Word {
    #[alignas(4)]
    pub bytes: [u8; 4],
}

fn main() {}
