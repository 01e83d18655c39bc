//! The declarative macros.

/// The alignment of a type, as a `usize` constant.
///
/// Unlike [`align_of`], it takes slices, `str` and annotated structs with such a tail, and it checks
/// the requests of a generic `#[alignas]` type for this instance. A reference has a pointer's
/// alignment.
///
/// ```
/// use alignas::alignof;
///
/// const _: () = assert!(alignof!([u16]) == alignof!(u16));
/// const _: () = assert!(alignof!(str) == 1);
/// ```
///
/// A trait object has no alignment of its own:
///
/// ```compile_fail,E0277
/// alignas::alignof!(dyn Send);
/// ```
#[macro_export]
macro_rules! alignof {
    ($ty:ty $(,)?) => {{
        use $crate::__private::Fallback as _;
        $crate::__private::alignof::<$ty, _>(<$crate::__private::Probe<$ty>>::SOURCE)
    }};
}

/// Builds an `#[alignas]` struct, with the syntax of a struct literal.
///
/// It fills in the hidden fields, if there are any, and otherwise acts as the literal does: values are
/// evaluated in the written order, privacy and `non_exhaustive` hold, and it works in constants.
/// Unions and enums need no help.
///
/// ```
/// use alignas::{alignas, init};
///
/// #[alignas]
/// struct Counter {
///     id: u8,
///     #[alignas(64)]
///     hits: u64,
/// }
///
/// #[alignas(Counter)]
/// struct Pair(u8, u8);
///
/// const ZERO: Counter = init!(Counter { id: 0, hits: 0 });
/// let id = 7;
/// let counter = init!(Counter { id, ..ZERO });
/// let pair = init!(Pair(1, counter.id));
/// assert_eq!(pair.1, 7);
/// ```
///
/// As with a function call, and unlike a literal, `let` does not extend the life of a temporary
/// that a value borrows: give it a `let` of its own. Forgetting that is a compile error, also for a raw pointer,
/// with [a few exceptions](crate::manual::everyday#temporaries).
#[macro_export]
macro_rules! init {
    ($($literal:tt)+) => {
        $crate::__parse_literal!([] $($literal)+)
    };
}

/// Asserts a type's size, alignment, field offsets and padding at compile time.
///
/// The parts are optional, and may come in any order. A failure gives both numbers. `padding` counts the bytes of
/// a [`CLayout`](trait@crate::CLayout) type that no field covers, also in nested types.
///
/// ```
/// #[alignas::alignas]
/// struct Frame {
///     id: u32,
///     #[alignas(8)]
///     data: [u8; 64],
/// }
///
/// alignas::assert_layout!(Frame, size: 72, align: 8, offsets: { id: 0, data: 8 });
/// alignas::assert_layout!(Frame, align: 8);
/// ```
#[macro_export]
macro_rules! assert_layout {
    // The usual order needs no further macro, which counts in a mirror of a thousand types.
    ($ty:ty, size: $size:expr, align: $align:expr, offsets: { $($($field:tt).+: $offset:expr),* $(,)? } $(,)?) => {
        const _: () = {
            $crate::__private::expect_size_and_align::<$ty>(::core::stringify!($ty), $crate::alignof!($ty), [$size, $align]);
            $crate::__private::expect_offsets(
                ::core::stringify!($ty),
                ::core::stringify!($($($field).+),*),
                [$(::core::mem::offset_of!($ty, $($field).+)),*],
                [$($offset),*],
            );
        };
    };
    ($ty:ty $(, $($parts:tt)*)?) => {
        const _: () = {
            let _align = $crate::alignof!($ty);
            $crate::__assert_parts!($ty, _align; $($($parts)*)?);
        };
    };
}

/// Includes a file as a `&'static [u8]` of its exact length, aligned as a constant or a type says.
///
/// A name in capitals and an associated item are taken for constants. Write `type UUID` or `const page` to settle which
/// is meant. The path is found as for [`include_bytes!`]. Loaders may not honour more than the page size.
///
/// ```
/// static DATA: &[u8] = alignas::include_aligned!(64, "../Cargo.toml");
///
/// assert_eq!(DATA.as_ptr().addr() % 64, 0);
/// assert!(alignas::include_aligned!(u64, "../Cargo.toml").as_ptr().cast::<u64>().is_aligned());
/// assert_eq!(DATA, include_bytes!("../Cargo.toml"));
/// ```
#[macro_export]
macro_rules! include_aligned {
    ($($alignment_and_path:tt)*) => {
        $crate::__private::include_aligned!($crate $($alignment_and_path)*)
    };
}

/// Makes an [`AlignedVec`](crate::AlignedVec) as [`vec!`](alloc::vec!) makes a `Vec`. The alignment is inferred.
///
/// ```
/// use alignas::{AlignedVec, aligned_vec};
///
/// let weights: AlignedVec<f32, 32> = aligned_vec![0.5, 0.25];
/// let zeros: AlignedVec<u8, 4096> = aligned_vec![0; 100];
/// assert_eq!((weights[1], zeros.len(), zeros.as_ptr().addr() % 4096), (0.25, 100, 0));
/// ```
#[cfg(feature = "alloc")]
#[macro_export]
macro_rules! aligned_vec {
    () => {
        $crate::AlignedVec::new()
    };
    ($element:expr; $len:expr) => {
        $crate::AlignedVec::from_elem($element, $len)
    };
    ($($element:expr),+ $(,)?) => {
        $crate::AlignedVec::__from_array([$($element),+])
    };
}
