//! Guards against derives that would vouch for a layout which `#[alignas]` changes.
//!
//! Their other halves are in `interop`. These exist without the features too, because cargo may build
//! the macros with a feature that this crate lacks.

/// With the `zerocopy` feature each has a blanket impl, with which the attribute's impl conflicts.
/// rustc shows the trait's name, so it tells the cure.
pub trait PutAlignasAboveDeriveIntoBytes {}
pub trait PutAlignasAboveDeriveKnownLayout {}
pub trait PutAlignasAboveDeriveUnaligned {}
/// The same with the `bytemuck` feature.
pub trait PutAlignasAboveDerivePod {}

#[doc(hidden)]
#[macro_export]
macro_rules! __reject_hidden_padding {
    ($ty:ty: $($field:ty),*) => {{
        use $crate::__private::NoBits as _;
        ::core::assert!(
            !<$crate::__private::Probe<$ty>>::IS_NO_UNINIT
                || <$crate::__private::Probe<$ty>>::SIZE == 0 $(+ <$crate::__private::Probe<$field>>::SIZE)*,
            "the request adds padding, which bytemuck's derive did not see: write `#[alignas]` above the derive",
        );
    }};
}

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

#[doc(hidden)]
#[macro_export]
macro_rules! __has_no_uninit {
    ($ty:ty) => {{
        use $crate::__private::NoBits as _;
        <$crate::__private::Probe<$ty>>::IS_NO_UNINIT
    }};
}

/// The narrowest tag of a `repr(C)` enum, which is not an `int` on every target.
#[repr(C)]
pub enum CTag {
    Zero,
}

/// Panics if bytemuck trusts an enum to be as aligned as its tag, and the request makes it stricter.
#[track_caller]
pub const fn check_tag(is_trusted: bool, request: usize, tag: usize) {
    assert!(
        !is_trusted || request <= tag,
        "bytemuck's derives overlook the padding of an over-aligned enum: remove the derive, or move the request to \
         the field that holds the enum",
    );
}

impl<T> super::Probe<T> {
    pub const SIZE: usize = size_of::<T>();
}

pub trait NoBits {
    const SIZE: usize = 0;
    const IS_NO_UNINIT: bool = false;
    const HAS_BITS: bool = false;
    const IS_OWN_BITS: bool = false;
}

impl<T: ?Sized> NoBits for super::Probe<T> {}
