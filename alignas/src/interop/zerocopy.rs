//! zerocopy's traits can only be derived, so those impls are at the types. This arms the guard
//! against a derive above `#[alignas]`.

use zerocopy::{IntoBytes, KnownLayout, Unaligned};

use crate::__private::{
    PutAlignasAboveDeriveIntoBytes, PutAlignasAboveDeriveKnownLayout, PutAlignasAboveDeriveUnaligned,
};

impl<T: ?Sized + IntoBytes> PutAlignasAboveDeriveIntoBytes for T {}
impl<T: ?Sized + KnownLayout> PutAlignasAboveDeriveKnownLayout for T {}
impl<T: ?Sized + Unaligned> PutAlignasAboveDeriveUnaligned for T {}
