//! `CLayout` for the target's SIMD vectors, which are passed by value unlike any array or struct.

#[allow(unused_macros, reason = "not every target has vectors")]
macro_rules! vectors {
    ($arch:ident $include:literal: $($name:ident $(as $c:ident)? [$lane:ty])*) => {$(
        #[diagnostic::do_not_recommend]
        impl crate::CLayout for core::arch::$arch::$name {
            const LAYOUT: &'static crate::TypeLayout = &super::describe::layout::<Self>(super::describe::Kind::Vector {
                c: [$(stringify!($c),)? stringify!($name)][0],
                include: $include,
                lane: <$lane as crate::CLayout>::LAYOUT,
                lanes: size_of::<Self>() / size_of::<$lane>(),
            });
        }

        #[diagnostic::do_not_recommend]
        // SAFETY: A vector is nothing but numbers.
        unsafe impl crate::__private::AllZeros for core::arch::$arch::$name {}
    )*};
}

#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
macro_rules! x86_vectors {
    ($arch:ident) => {
        vectors!($arch "<emmintrin.h>": __m128[f32] __m128d[f64] __m128i[i64]);
        vectors!($arch "<immintrin.h>": __m256[f32] __m256d[f64] __m256i[i64] __m512[f32] __m512d[f64] __m512i[i64]);
    };
}

#[cfg(target_arch = "x86")]
x86_vectors!(x86);
#[cfg(target_arch = "x86_64")]
x86_vectors!(x86_64);

// C has no `<arm_neon.h>` on a soft-float target, and Rust 1.85 no vectors on a big-endian one.
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
vectors! {
    aarch64 "<arm_neon.h>":
    int8x8_t[i8] int8x16_t[i8] int16x4_t[i16] int16x8_t[i16] int32x2_t[i32] int32x4_t[i32] int64x1_t[i64] int64x2_t[i64]
    uint8x8_t[u8] uint8x16_t[u8] uint16x4_t[u16] uint16x8_t[u16]
    uint32x2_t[u32] uint32x4_t[u32] uint64x1_t[u64] uint64x2_t[u64]
    poly8x8_t[u8] poly8x16_t[u8] poly16x4_t[u16] poly16x8_t[u16] poly64x1_t[u64] poly64x2_t[u64]
    float32x2_t[f32] float32x4_t[f32] float64x1_t[f64] float64x2_t[f64]
}

#[cfg(target_arch = "wasm32")]
vectors!(wasm32 "<wasm_simd128.h>": v128 as v128_t[i32]);
