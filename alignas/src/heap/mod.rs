//! Aligned heap storage. `block` does all the address arithmetic; the containers compute none.

mod block;
mod boxed;
mod bytes;
mod raw;
mod raw_vec;
mod specialize;
pub mod vec;
mod zeroed;

pub use self::boxed::AlignedBox;
pub use self::bytes::AlignedBytes;
pub use self::vec::AlignedVec;
pub use self::zeroed::Numeric;
use crate::AllocError;

/// The methods of `io::Write`, for a type with `reserve` and `extend_from_slice`.
#[cfg(feature = "std")]
macro_rules! write_by_extending {
    () => {
        #[inline]
        fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
            self.extend_from_slice(bytes);
            Ok(bytes.len())
        }

        #[inline]
        fn write_all(&mut self, bytes: &[u8]) -> std::io::Result<()> {
            self.extend_from_slice(bytes);
            Ok(())
        }

        fn write_vectored(&mut self, slices: &[std::io::IoSlice<'_>]) -> std::io::Result<usize> {
            let len = slices.iter().fold(0, |len: usize, slice| len.saturating_add(slice.len()));
            self.reserve(len);
            slices.iter().for_each(|slice| self.extend_from_slice(slice));
            Ok(len)
        }

        #[inline]
        fn flush(&mut self) -> std::io::Result<()> {
            Ok(())
        }
    };
}

#[cfg(feature = "std")]
use write_by_extending;

/// Fails as `Vec` does: a panic on overflow, the allocation error handler otherwise.
#[inline(always)]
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
