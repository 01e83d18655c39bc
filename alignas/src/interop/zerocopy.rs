//! zerocopy's traits can only be derived, so those impls are at the types. This arms the guard
//! against a derive above `#[alignas]`.

use zerocopy::{IntoBytes, KnownLayout, Unaligned};

use crate::__private::{
    Probe, PutAlignasAboveDeriveIntoBytesAndDoNotRenameIt, PutAlignasAboveDeriveKnownLayoutAndDoNotRenameIt,
    PutAlignasAboveDeriveUnalignedAndDoNotRenameIt,
};

impl<T: ?Sized + IntoBytes> PutAlignasAboveDeriveIntoBytesAndDoNotRenameIt for T {}
impl<T: ?Sized + KnownLayout> PutAlignasAboveDeriveKnownLayoutAndDoNotRenameIt for T {}
impl<T: ?Sized + Unaligned> PutAlignasAboveDeriveUnalignedAndDoNotRenameIt for T {}

impl<T: ?Sized + IntoBytes> Probe<T> {
    #[doc(hidden)]
    pub const IS_INTO_BYTES: bool = true;
}

impl<T: ?Sized + Unaligned> Probe<T> {
    #[doc(hidden)]
    pub const IS_UNALIGNED: bool = true;
}
