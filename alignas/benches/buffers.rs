//! `AlignedVec` beside `Vec`, aligned-vec and rkyv's `AlignedVec`, all of bytes.

use std::hint::black_box;
use std::ops::DerefMut;

use divan::Bencher;

const KIB: usize = 1 << 10;
const MIB: usize = 1 << 20;

/// Each operation in the fastest form that the crate offers.
trait Buffer: Clone + DerefMut<Target = [u8]> + Sync {
    fn with_capacity(capacity: usize) -> Self;
    fn zeroed(len: usize) -> Self;
    fn collect(bytes: impl Iterator<Item = u8>) -> Self;
    fn push(&mut self, byte: u8);
    fn extend_from_slice(&mut self, bytes: &[u8]);
    fn clear(&mut self);
}

macro_rules! buffer {
    ($($name:ident($inner:ty))+: $with_capacity:expr, $zeroed:expr, $collect:expr) => {$(
        #[derive(Clone)]
        struct $name($inner);

        impl std::ops::Deref for $name {
            type Target = [u8];

            fn deref(&self) -> &[u8] {
                &self.0
            }
        }

        impl DerefMut for $name {
            fn deref_mut(&mut self) -> &mut [u8] {
                &mut self.0
            }
        }

        #[allow(clippy::redundant_closure_call)]
        impl Buffer for $name {
            #[inline]
            fn with_capacity(capacity: usize) -> Self {
                Self($with_capacity(capacity))
            }

            #[inline]
            fn zeroed(len: usize) -> Self {
                Self($zeroed(len))
            }

            #[inline]
            fn collect(bytes: impl Iterator<Item = u8>) -> Self {
                Self($collect(bytes))
            }

            #[inline]
            fn push(&mut self, byte: u8) {
                self.0.push(byte);
            }

            #[inline]
            fn extend_from_slice(&mut self, bytes: &[u8]) {
                self.0.extend_from_slice(bytes);
            }

            #[inline]
            fn clear(&mut self) {
                self.0.clear();
            }
        }
    )+};
}

type AVec<const N: usize> = aligned_vec::AVec<u8, aligned_vec::ConstAlign<N>>;
type Rkyv<const N: usize> = rkyv::util::AlignedVec<N>;

fn avec_zeroed<const N: usize>(len: usize) -> AVec<N> {
    let mut vec = AVec::with_capacity(0, len);
    vec.resize(len, 0);
    vec
}

fn rkyv_zeroed<const N: usize>(len: usize) -> Rkyv<N> {
    let mut vec = Rkyv::with_capacity(len);
    vec.resize(len, 0);
    vec
}

fn rkyv_collect<const N: usize>(bytes: impl Iterator<Item = u8>) -> Rkyv<N> {
    let mut vec = Rkyv::with_capacity(bytes.size_hint().0);
    bytes.for_each(|byte| vec.push(byte));
    vec
}

buffer!(Std(Vec<u8>): Vec::with_capacity, |len| vec![0; len], Vec::from_iter);
buffer!(Alignas64(alignas::AlignedVec<u8, 64>) Alignas4096(alignas::AlignedVec<u8, 4096>):
    alignas::AlignedVec::with_capacity, alignas::AlignedVec::zeroed, alignas::AlignedVec::from_iter);
buffer!(AVec64(AVec<64>) AVec4096(AVec<4096>):
    |capacity| AVec::with_capacity(0, capacity), avec_zeroed, |bytes| AVec::from_iter(0, bytes));
buffer!(Rkyv64(Rkyv<64>) Rkyv4096(Rkyv<4096>): Rkyv::with_capacity, rkyv_zeroed, rkyv_collect);

macro_rules! benches {
    ($($samples:literal x $size:literal fn $name:ident<$buffer:ident>($bencher:ident) $body:block)*) => {$(
        #[divan::bench(
            types = [Std, Alignas64, AVec64, Rkyv64, Alignas4096, AVec4096, Rkyv4096],
            sample_count = $samples,
            sample_size = $size,
        )]
        fn $name<$buffer: Buffer>($bencher: Bencher) $body
    )*};
}

benches! {
    2000 x 2000 fn allocate_256_bytes<B>(bencher) {
        bencher.bench(|| drop(black_box(B::with_capacity(black_box(256)))));
    }

    40 x 1 fn zeroed_64_mib_untouched<B>(bencher) {
        bencher.bench(|| drop(black_box(B::zeroed(black_box(64 * MIB)))));
    }

    30 x 1 fn zeroed_64_mib_touched<B>(bencher) {
        bencher.bench(|| {
            let mut buffer = black_box(B::zeroed(black_box(64 * MIB)));
            buffer.iter_mut().step_by(4 * KIB).for_each(|byte| *byte = 1);
            drop(black_box(buffer));
        });
    }

    20 x 1 fn grow_to_128_mib<B>(bencher) {
        let step = [1; 4 * KIB];
        bencher.bench(|| {
            let mut buffer = B::with_capacity(0);
            (0..128 * MIB / step.len()).for_each(|_| buffer.extend_from_slice(black_box(&step)));
            drop(black_box(buffer));
        });
    }

    2000 x 2 fn push_64_kib<B>(bencher) {
        bencher.bench(|| {
            let mut buffer = B::with_capacity(0);
            (0..black_box(64 * KIB)).for_each(|n| buffer.push(n as u8));
            drop(black_box(buffer));
        });
    }

    2000 x 4 fn collect_64_kib<B>(bencher) {
        bencher.bench(|| drop(black_box(B::collect((0..black_box(64 * KIB)).map(|n| n as u8)))));
    }

    2000 x 20 fn clone_64_kib<B>(bencher) {
        let source = B::collect((0..64 * KIB).map(|n| n as u8));
        bencher.bench(|| drop(black_box(black_box(&source).clone())));
    }

    2000 x 20 fn extend_from_slice_16_times_4_kib<B>(bencher) {
        let (step, mut buffer) = (alignas::Aligned::<_, 64>::new([1; 4 * KIB]), B::with_capacity(64 * KIB));
        bencher.bench_local(|| {
            buffer.clear();
            (0..16).for_each(|_| buffer.extend_from_slice(black_box(&*step)));
            black_box(&mut buffer);
        });
    }
}

fn main() {
    divan::main();
}
