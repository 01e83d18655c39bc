//! Guards against derives that would vouch for a layout which `#[alignas]` changes.
//!
//! Their other halves are in `interop`. These exist without the features too, because cargo may build
//! the macros with a feature that this crate lacks.

use core::alloc::Layout;

/// With the `zerocopy` feature each has a blanket impl, with which the attribute's impl conflicts.
/// rustc shows the trait's name, so it tells the cure.
pub trait PutAlignasAboveDeriveIntoBytesAndDoNotRenameIt {}
pub trait PutAlignasAboveDeriveKnownLayoutAndDoNotRenameIt {}
pub trait PutAlignasAboveDeriveUnalignedAndDoNotRenameIt {}
/// The same with the `bytemuck` feature.
pub trait PutAlignasAboveDerivePodAndDoNotRenameIt {}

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

/// Asserts what a derive of zerocopy vouches for, if the type has its trait.
#[doc(hidden)]
#[macro_export]
macro_rules! __confirm_zerocopy {
    (IntoBytes $ty:ty, $is_filled:literal: $($field:ty),*) => {{
        use $crate::__private::NoBits as _;
        ::core::assert!(
            !<$crate::__private::Probe<$ty>>::IS_INTO_BYTES
                || $is_filled
                || (<$crate::__private::Probe<$ty>>::SIZE == 0 $(+ <$crate::__private::Probe<$field>>::SIZE)*
                    && <$crate::__private::Probe<$ty>>::IS_SIZED),
            "`IntoBytes` does not know this layout: write `#[alignas]` above its derive, and do not rename it",
        );
    }};
    (Unaligned $ty:ty, $($rest:tt)*) => {{
        use $crate::__private::NoBits as _;
        ::core::assert!(
            !<$crate::__private::Probe<$ty>>::IS_UNALIGNED || ::core::matches!($crate::__known_align!($ty), ::core::option::Option::Some(1)),
            "an aligned type is not `Unaligned`: remove that derive",
        );
    }};
}

/// bytemuck reads a `CheckedBitPattern` through its `Bits`, which a derive above the attribute lays out wrongly.
#[doc(hidden)]
#[macro_export]
macro_rules! __reject_derived_bits {
    ($ty:ty: $($field:ty, $request:expr;)*) => {{
        use $crate::__private::NoBits as _;
        if let ::core::option::Option::Some((__own, __bits)) = <$crate::__private::Probe<$ty>>::BITS {
            ::core::assert!(
                <$crate::__private::Probe<$ty>>::IS_OWN_BITS
                    || (__own.size() == __bits.size()
                        && __own.align() == __bits.align()
                        && !$crate::__private::may_be_stale(__bits, [$((<$crate::__private::Probe<$field>>::LAYOUT, $request)),*])),
                "the `Bits` of `CheckedBitPattern` do not have this layout: write `#[alignas]` above its derive, or in an \
                 impl of your own give them the same requests",
            );
        }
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
    pub const IS_SIZED: bool = true;
    pub const SIZE: usize = size_of::<T>();
    pub const LAYOUT: Layout = Layout::new::<T>();
}

pub trait NoBits {
    const SIZE: usize = 0;
    const IS_NO_UNINIT: bool = false;
    const IS_SIZED: bool = false;
    const LAYOUT: Layout = Layout::new::<()>();
    const IS_INTO_BYTES: bool = false;
    const IS_UNALIGNED: bool = false;
    /// The layouts of the type and of its `Bits`.
    const BITS: Option<(Layout, Layout)> = None;
    const IS_OWN_BITS: bool = false;
}

impl<T: ?Sized> NoBits for super::Probe<T> {}
