//! zerocopy's traits can only be derived, so those impls are at the types. This arms the guard
//! against a derive above `#[alignas]`.

use zerocopy::{IntoBytes, KnownLayout, MaybeUninit, Unaligned};

use crate::__private::{
    Probe, PutAlignasAboveDeriveIntoBytesAndDoNotRenameIt, PutAlignasAboveDeriveKnownLayoutAndDoNotRenameIt,
    PutAlignasAboveDeriveUnalignedAndDoNotRenameIt, RemoveThisDeriveFromHideMarkersFrom, derive,
};

impl<T: ?Sized + IntoBytes> PutAlignasAboveDeriveIntoBytesAndDoNotRenameIt<false> for T {}
impl<T: ?Sized + KnownLayout> PutAlignasAboveDeriveKnownLayoutAndDoNotRenameIt<false> for T {}
impl<T: ?Sized + Unaligned> PutAlignasAboveDeriveUnalignedAndDoNotRenameIt<false> for T {}

impl<T: ?Sized + IntoBytes> RemoveThisDeriveFromHideMarkersFrom<derive::IntoBytes> for T {}
impl<T: ?Sized + KnownLayout> RemoveThisDeriveFromHideMarkersFrom<derive::KnownLayout> for T {}
impl<T: ?Sized + Unaligned> RemoveThisDeriveFromHideMarkersFrom<derive::Unaligned> for T {}

impl<T: ?Sized + KnownLayout> Probe<T> {
    #[doc(hidden)]
    pub const IS_KNOWN_LAYOUT: bool = true;
}

// The derive lays out `MaybeUninit<T>` from the same `repr` and fields as it takes `T`'s layout from.
impl<T: KnownLayout> Probe<T>
where
    MaybeUninit<T>: Sized,
{
    #[doc(hidden)]
    pub const KNOWS_ITS_LAYOUT: bool =
        size_of::<MaybeUninit<T>>() == size_of::<T>() && align_of::<MaybeUninit<T>>() == align_of::<T>();
}

impl<T: ?Sized + IntoBytes> Probe<T> {
    #[doc(hidden)]
    pub const IS_INTO_BYTES: bool = true;
}

impl<T: ?Sized + Unaligned> Probe<T> {
    #[doc(hidden)]
    pub const IS_UNALIGNED: bool = true;
}
