//! A dot product with aligned SIMD loads, which fault on a misaligned address.

use alignas::AlignedVec;

/// Aligned for AVX's eight lanes.
type Samples = AlignedVec<f32, 32>;

fn dot(a: &Samples, b: &Samples) -> f32 {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx") {
        // SAFETY: The processor has AVX.
        return unsafe { dot_avx(a, b) };
    }
    dot_scalar(a, b)
}

fn dot_scalar(a: &[f32], b: &[f32]) -> f32 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// # Safety
///
/// The processor must have AVX.
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx")]
unsafe fn dot_avx(a: &Samples, b: &Samples) -> f32 {
    use std::arch::x86_64::{_mm256_add_ps, _mm256_load_ps, _mm256_mul_ps, _mm256_setzero_ps, _mm256_store_ps};

    let whole = a.len().min(b.len()) / 8 * 8;
    let mut lanes = alignas::Aligned::<[f32; 8], 32>::new([0.0; 8]);
    // SAFETY: Both buffers start on 32 bytes and each chunk is 32 bytes, so every load is aligned and in
    // bounds. So is the store.
    unsafe {
        let mut sums = _mm256_setzero_ps();
        for (a, b) in a.chunks_exact(8).zip(b.chunks_exact(8)) {
            sums = _mm256_add_ps(sums, _mm256_mul_ps(_mm256_load_ps(a.as_ptr()), _mm256_load_ps(b.as_ptr())));
        }
        _mm256_store_ps(lanes.as_mut_ptr(), sums);
    }
    lanes.iter().sum::<f32>() + dot_scalar(&a[whole..], &b[whole..])
}

fn main() {
    let signal: Samples = (0..1003_u16).map(|n| f32::from(n % 7)).collect();
    let weights: Samples = (0..1003_u16).map(|n| f32::from(n % 3)).collect();
    let product = dot(&signal, &weights);
    println!("dot product of {} samples at {:p}: {product}", signal.len(), signal.as_ptr());
    assert_eq!(product, dot_scalar(&signal, &weights));
}
