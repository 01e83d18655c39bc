//! The types that need no allocator.

mod align;
mod aligned;
mod alignment;
mod packed;
mod target;

pub use self::align::{Align, ValidAlign};
pub use self::aligned::Aligned;
pub(crate) use self::alignment::MAX_ALIGNMENT;
pub use self::alignment::{Alignment, InvalidAlignment};
pub use self::packed::Packed;
pub use self::target::{CACHE_LINE, MaxAlign};
