//! Guards against derives that would vouch for a layout which `#[alignas]` changes.
//!
//! Their other halves are in `interop`. These exist without the features too, because cargo may build
//! the macros with a feature that this crate lacks.

use core::alloc::Layout;

use super::at_most;
use super::padding::max;

/// With the `zerocopy` feature each has a blanket impl, with which the attribute's impl conflicts unless the derive is
/// known to stand below. rustc shows the trait's name, so it tells the cure.
pub trait PutAlignasAboveDeriveIntoBytesAndDoNotRenameIt<const IS_BELOW: bool> {}
pub trait PutAlignasAboveDeriveKnownLayoutAndDoNotRenameIt<const IS_BELOW: bool> {}
pub trait PutAlignasAboveDeriveUnalignedAndDoNotRenameIt<const IS_BELOW: bool> {}
/// The same with the `bytemuck` feature.
pub trait PutAlignasAboveDerivePodAndDoNotRenameIt {}
pub trait RemoveThisDeriveFromHideMarkersFrom<Derive> {}

/// Names for errors.
pub mod derive {
    pub enum CheckedBitPattern {}
    pub enum IntoBytes {}
    pub enum KnownLayout {}
    pub enum NoUninit {}
    pub enum Pod {}
    pub enum Unaligned {}
}

#[doc(hidden)]
#[macro_export]
macro_rules! __reject_hidden_padding {
    ($ty:ty: $($field:ty),*) => {{
        use $crate::__private::NoBits as _;
        ::core::assert!(
            !<$crate::__private::Probe<$ty>>::IS_NO_UNINIT
                || <$crate::__private::Probe<$ty>>::SIZE == 0 $(+ <$crate::__private::Probe<$field>>::SIZE)*,
            "the request adds padding, which bytemuck's `Pod` and `NoUninit` rule out: remove the derive, or write \
             `#[alignas(padding = zeroed)]` above it",
        );
    }};
}

/// Asserts what a derive of zerocopy vouches for, if the type has its trait from one that may not have seen the layout.
#[doc(hidden)]
#[macro_export]
macro_rules! __confirm_zerocopy {
    (IntoBytes $ty:ty, $is_below:expr, $is_filled:literal: $($field:ty),*) => {{
        use $crate::__private::NoBits as _;
        ::core::assert!(
            !<$crate::__private::Probe<$ty>>::IS_INTO_BYTES
                || $is_below
                || $is_filled
                || (<$crate::__private::Probe<$ty>>::SIZE == 0 $(+ <$crate::__private::Probe<$field>>::SIZE)*
                    && <$crate::__private::Probe<$ty>>::IS_SIZED),
            "`IntoBytes` does not know this layout: write `#[alignas]` above its derive, and do not rename it",
        );
    }};
    (KnownLayout $ty:ty, $is_below:expr, $($rest:tt)*) => {{
        use $crate::__private::NoBits as _;
        ::core::assert!(
            !<$crate::__private::Probe<$ty>>::IS_KNOWN_LAYOUT || $is_below || <$crate::__private::Probe<$ty>>::KNOWS_ITS_LAYOUT,
            "`KnownLayout` does not know this layout: write `#[alignas]` above its derive, and do not rename it",
        );
    }};
    (Unaligned $ty:ty, $is_below:expr, $($rest:tt)*) => {{
        use $crate::__private::NoBits as _;
        ::core::assert!(
            !<$crate::__private::Probe<$ty>>::IS_UNALIGNED
                || $is_below
                || ::core::matches!($crate::__known_align!($ty), ::core::option::Option::Some(1)),
            "an aligned type is not `Unaligned`: remove that derive",
        );
    }};
}

/// bytemuck reads a `CheckedBitPattern` through its `Bits`, which a derive above the attribute lays out wrongly.
#[doc(hidden)]
#[macro_export]
macro_rules! __reject_derived_bits {
    ($ty:ty, $is_below:expr, $packing:literal, $align:literal: $($field:ty, $request:expr;)*) => {{
        use $crate::__private::NoBits as _;
        if let ::core::option::Option::Some((__own, __bits)) = <$crate::__private::Probe<$ty>>::BITS {
            let __fields = [$((<$crate::__private::Probe<$field>>::LAYOUT, $request)),*];
            ::core::assert!(
                <$crate::__private::Probe<$ty>>::IS_OWN_BITS
                    || $is_below
                    || (__own.size() == __bits.size()
                        && __own.align() == __bits.align()
                        && !$crate::__private::may_be_stale(__bits, __fields, $packing, $align)),
                "the `Bits` of `CheckedBitPattern` do not have this layout: write `#[alignas]` above its derive and do not \
                 rename it, or in an impl of your own give them the same requests",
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

/// Whether `Bits` may be what bytemuck's derive made of these fields without seeing the requests that moved them.
/// It would have seen the `packing` and the `align` of the user's own `repr`.
pub const fn may_be_stale<const LEN: usize>(
    bits: Layout,
    fields: [(Layout, usize); LEN],
    packing: u32,
    align: usize,
) -> bool {
    let (mut end, mut strictest, mut has_moved, mut index) = (0_usize, max(align, 1), false, 0);
    while index < LEN {
        let (layout, request) = fields[index];
        let align = at_most(layout.align(), packing);
        let offset = end.next_multiple_of(align);
        has_moved |= offset % max(request, 1) != 0;
        (end, strictest, index) = (offset + layout.size(), max(strictest, align), index + 1);
    }
    has_moved && bits.size() == end.next_multiple_of(strictest) && bits.align() == strictest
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
    const IS_KNOWN_LAYOUT: bool = false;
    /// Whether `KnownLayout` has the true size and alignment. False for a type without a size.
    const KNOWS_ITS_LAYOUT: bool = false;
    const IS_CHECKED_BIT_PATTERN: bool = false;
    /// The layouts of the type and of its `Bits`.
    const BITS: Option<(Layout, Layout)> = None;
    const IS_OWN_BITS: bool = false;
}

impl<T: ?Sized> NoBits for super::Probe<T> {}
