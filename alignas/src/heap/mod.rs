//! Aligned heap storage. `block` does all the address arithmetic; the containers compute none.

mod block;
mod boxed;
mod bytes;
mod raw_vec;
pub mod vec;
mod zeroed;

pub use self::boxed::AlignedBox;
pub use self::bytes::AlignedBytes;
pub use self::vec::AlignedVec;
pub use self::zeroed::Numeric;
use crate::AllocError;

/// Fails as `Vec` does: a panic on overflow, the allocation error handler otherwise.
#[inline]
#[track_caller]
fn or_fail<T>(result: Result<T, AllocError>) -> T {
    #[cold]
    #[track_caller]
    fn fail(error: AllocError) -> ! {
        match error {
            AllocError::OutOfMemory(layout) => alloc::alloc::handle_alloc_error(layout),
            other => panic!("{other}"),
        }
    }

    match result {
        Ok(value) => value,
        Err(error) => fail(error),
    }
}
