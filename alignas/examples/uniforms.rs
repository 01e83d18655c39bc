//! Fills a uniform buffer for this WGSL, with no padding counted by hand:
//!
//! ```wgsl
//! struct Light { position: vec3<f32>, colour: vec3<f32>, range: f32 }
//! struct Scene { count: u32, lights: array<Light, 2> }
//! ```

use alignas::{CLayout, alignas, assert_layout, init};
use bytemuck::{Pod, Zeroable};

#[alignas(padding = zeroed)]
#[derive(Clone, Copy, Debug, Default, CLayout, Pod, Zeroable)]
struct Light {
    #[alignas(16)]
    position: [f32; 3],
    #[alignas(16)]
    colour: [f32; 3],
    range: f32,
}

#[alignas(padding = zeroed)]
#[derive(Clone, Copy, Debug, CLayout, Pod, Zeroable)]
struct Scene {
    count: u32,
    lights: [Light; 2],
}

// WGSL aligns a `vec3` to 16, and lets a scalar follow it at once.
assert_layout!(Light, size: 32, offsets: { colour: 16, range: 28 });
assert_layout!(Scene, size: 80, offsets: { lights: 16 }, padding: 0);

fn main() {
    let sun = init!(Light { position: [0.0, 10.0, 0.0], colour: [1.0, 0.9, 0.8], range: 100.0 });
    let scene = init!(Scene { count: 1, lights: [sun, Light::default()] });
    println!("{scene:?}\n\n{}\n", Scene::LAYOUT);

    // What `queue.write_buffer` would take.
    for (row, bytes) in bytemuck::bytes_of(&scene).chunks(16).enumerate() {
        println!("{:3}: {bytes:02x?}", 16 * row);
    }
}
