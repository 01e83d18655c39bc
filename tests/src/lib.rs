//! Types that the tests share, linked with their C counterparts.

pub mod block_docs;
pub mod by_value;
pub mod everything;
pub mod packed_records;
pub mod random;
pub mod real;
pub mod tagged_and_foreign;

/// A type's size, alignment and offsets, in the order of the C tables.
#[macro_export]
macro_rules! layout {
    ($ty:ty { $($member:tt),* }) => {
        [size_of::<$ty>(), align_of::<$ty>(), $(::core::mem::offset_of!($ty, $member)),*]
    };
}

/// Runs the examples in the manual.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../README.md")]
    mod readme {}
    #[doc = include_str!("../../docs/phrase-book.md")]
    mod phrase_book {}
    #[doc = include_str!("../../docs/rules.md")]
    mod rules {}
    #[doc = include_str!("../../docs/everyday.md")]
    mod everyday {}
    #[doc = include_str!("../../docs/derives.md")]
    mod derives {}
    #[doc = include_str!("../../docs/describing.md")]
    mod describing {}
    #[doc = include_str!("../../docs/headers.md")]
    mod headers {}
    #[doc = include_str!("../../docs/checking.md")]
    mod checking {}
    #[doc = include_str!("../../docs/mirroring.md")]
    mod mirroring {}
    #[doc = include_str!("../../docs/shared-memory.md")]
    mod shared_memory {}
    #[doc = include_str!("../../docs/buffers.md")]
    mod buffers {}
}
