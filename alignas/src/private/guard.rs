//! Guards against derives above `#[alignas]` that would vouch for a layout which then changes.
//!
//! Their other halves are in `interop`. These exist without the features too, because cargo may build
//! the macros with a feature that this crate lacks.

/// With the `zerocopy` feature each has a blanket impl, with which the attribute's impl conflicts.
/// rustc shows the trait's name, so it tells the cure.
pub trait PutAlignasAboveDeriveIntoBytes {}
pub trait PutAlignasAboveDeriveKnownLayout {}
pub trait PutAlignasAboveDeriveUnaligned {}

/// bytemuck's `CheckedBitPattern` also comes with `Pod`. Only the derive gives it `Bits` other than `Self`.
#[doc(hidden)]
#[macro_export]
macro_rules! __reject_derived_bits {
    ($ty:ty) => {{
        use $crate::__private::NoBits as _;
        ::core::assert!(
            <$crate::__private::Probe<$ty>>::IS_OWN_BITS || !<$crate::__private::Probe<$ty>>::HAS_BITS,
            "`CheckedBitPattern` does not know this layout: write `#[alignas]` above its derive",
        );
    }};
}

pub trait NoBits {
    const HAS_BITS: bool = false;
    const IS_OWN_BITS: bool = false;
}

impl<T: ?Sized> NoBits for super::Probe<T> {}
