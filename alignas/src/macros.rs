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
/// that a value borrows: give it a `let` of its own. Forgetting that is a compile error, also for a raw pointer.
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
    ($ty:ty $(, $($parts:tt)*)?) => {
        const _: () = {
            let _align = $crate::alignof!($ty);
            $crate::__assert_parts!($ty, _align; $($($parts)*)?);
        };
    };
}

/// Includes a file as a `&'static [u8]` of its exact length, aligned to `N` bytes.
///
/// The path is found as for [`include_bytes!`]. Loaders may not honour more than the page size.
///
/// ```
/// static DATA: &[u8] = alignas::include_aligned!(64, "../Cargo.toml");
///
/// assert_eq!(DATA.as_ptr().addr() % 64, 0);
/// assert_eq!(DATA, include_bytes!("../Cargo.toml"));
/// ```
#[macro_export]
macro_rules! include_aligned {
    ($alignment:expr, $path:expr $(,)?) => {
        $crate::Aligned::<[::core::primitive::u8], { $alignment }>::get(
            const { &$crate::Aligned::new(*::core::include_bytes!($path)) },
        )
    };
}
