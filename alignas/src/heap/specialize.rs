//! Picks a faster way for particular types, as std does with an unstable feature.
//!
//! An optimizer folds these tests away. Without one they turn a loop over every element into one copy.

use core::any::TypeId;
use core::mem::{ManuallyDrop, needs_drop};
use core::ptr;

/// Whether `T` is a primitive number, `bool` or `char`: one whose `clone` only copies its bytes, all of which are initialized.
#[inline]
pub(super) fn is_plain<T>() -> bool {
    macro_rules! is_one_of {
        ($($ty:ty)*) => {{
            let id = typeid::of::<T>();
            $((const { size_of::<$ty>() == size_of::<T>() } && id == TypeId::of::<$ty>()))||*
        }};
    }
    (const { !needs_drop::<T>() && size_of::<T>() <= 16 })
        && is_one_of!(u8 u32 f32 u64 usize f64 u16 i8 i16 i32 i64 isize u128 i128 bool char)
}

/// Whether the value is plain and all its bytes are zero, which those of `-0.0` are not.
#[inline(always)]
pub(super) fn is_plain_zero<T>(value: &T) -> bool {
    let mut bits = 0_u128;
    is_plain::<T>() && {
        // SAFETY: A plain value has no more than the size and alignment of a `u128`, and all its bytes are initialized.
        unsafe { ptr::copy_nonoverlapping(value, &raw mut bits as *mut T, 1) };
        bits == 0
    }
}

/// The value as a `U`, if that is its type.
///
/// # Safety
///
/// If `T` and `U` differ only in lifetimes, they must be one type.
#[inline]
pub(super) unsafe fn downcast<T, U>(value: T) -> Result<U, T> {
    if (const { size_of::<T>() == size_of::<U>() }) && typeid::of::<T>() == typeid::of::<U>() {
        let value = ManuallyDrop::new(value);
        // SAFETY: The types are one, and the original is not dropped.
        return Ok(unsafe { (&raw const value).cast::<U>().read() });
    }
    Err(value)
}
