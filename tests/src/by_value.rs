//! Passes a value to C and back, in each direction.

use std::ffi::c_int;

/// The functions that `BY_VALUE` in `by_value.h` defines for one type.
pub struct Calls<T> {
    /// Receives a `T`, and compares it with the one behind the reference.
    pub take: extern "C" fn(c_int, f32, T, c_int, f64, &T) -> c_int,
    /// Calls back with a `T`, and compares the one returned.
    pub call: extern "C" fn(extern "C" fn(c_int, f32, T, c_int, f64) -> T, &T) -> c_int,
    /// Returns a `T`.
    pub give: extern "C" fn(c_int, &T) -> T,
    /// Compares the members.
    pub same: extern "C" fn(&T, &T) -> c_int,
}

/// A function that tries the [`Calls`] of a type whose members are integers, floats and pointers.
#[macro_export]
macro_rules! by_value {
    ($ty:ident) => {
        || {
            use ::core::ffi::c_int;
            unsafe extern "C" {
                #[link_name = concat!("take_", stringify!($ty))]
                safe fn take(_: c_int, _: f32, _: $ty, _: c_int, _: f64, _: &$ty) -> c_int;
                #[link_name = concat!("call_", stringify!($ty))]
                safe fn call(_: extern "C" fn(c_int, f32, $ty, c_int, f64) -> $ty, _: &$ty) -> c_int;
                #[link_name = concat!("give_", stringify!($ty))]
                safe fn give(_: c_int, _: &$ty) -> $ty;
                #[link_name = concat!("same_", stringify!($ty))]
                safe fn same(_: &$ty, _: &$ty) -> c_int;
            }
            // SAFETY: Any bytes are valid for such members.
            unsafe { $crate::by_value::Calls { take, call, give, same }.try_all() }
        }
    };
}

impl<T: Copy> Calls<T> {
    /// Names the first direction in which the value does not arrive.
    ///
    /// # Safety
    ///
    /// Any initialized bytes must be a valid `T`.
    pub unsafe fn try_all(&self) -> Result<(), &'static str> {
        // Below 0x7f, so that no float is a NaN, which x87 registers would alter.
        let bytes: Vec<u8> = (1..0x7f).cycle().take(size_of::<T>()).collect();
        // SAFETY: The bytes are as many as a `T` has, and the caller vouches for their validity.
        let value = unsafe { bytes.as_ptr().cast::<T>().read_unaligned() };
        let check = |arrived: c_int, direction: &'static str| if arrived == 1 { Ok(()) } else { Err(direction) };
        check((self.take)(1, 0.5, value, 2, 0.25, &value), "as an argument to C")?;
        check((self.same)(&(self.give)(1, &value), &value), "as a result from C")?;
        check((self.call)(echo, &value), "through a callback")
    }
}

extern "C" fn echo<T>(before: c_int, half: f32, value: T, after: c_int, quarter: f64) -> T {
    assert_eq!((before, half, after, quarter), (1, 0.5, 2, 0.25), "around {}", std::any::type_name::<T>());
    value
}
