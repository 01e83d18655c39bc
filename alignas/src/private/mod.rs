//! What generated code calls. Not public API: any release may change it.

#![allow(missing_docs)]

mod alignof;
mod check;
mod init;
mod marker;
mod message;
mod request;

pub use alignas_macros::{__init as build, __replace_with as replace_with};

pub use self::alignof::*;
pub use self::check::*;
pub use self::init::*;
pub use self::marker::*;
pub use self::request::*;
pub use crate::{__request as request, __tail_align as tail_align};
pub mod describe {
    pub use crate::layout::describe::*;
}

use crate::{Align, Aligned, ValidAlign};

/// With the `zerocopy` feature each has a blanket impl, with which the attribute's impl conflicts.
/// rustc shows the trait's name, so it tells the cure.
pub trait PutAlignasAboveDeriveIntoBytes {}
pub trait PutAlignasAboveDeriveKnownLayout {}
pub trait PutAlignasAboveDeriveUnaligned {}

/// `Deref`, which constants cannot call, for `include_aligned!`.
pub const fn bytes_of<const N: usize>(aligned: &Aligned<[u8], N>) -> &[u8]
where
    Align<N>: ValidAlign,
{
    &aligned.value
}
