//! Passes a value to C and back, in each direction.

use std::ffi::c_int;

/// A row of a `CALL_TABLE` in `by_value.h`.
pub type Row = [extern "C" fn(); 5];

/// Names the first direction in which a value does not arrive.
pub type Outcome = Result<(), &'static str>;

#[repr(C)]
struct Calls<T> {
    /// Receives a `T`, and compares it with the one behind the reference.
    take: extern "C" fn(c_int, f32, T, c_int, f64, &T) -> c_int,
    /// The same, after five integers and eight doubles.
    crowded: extern "C" fn(i32, i32, i32, i32, i32, f64, f64, f64, f64, f64, f64, f64, f64, T, c_int, &T) -> c_int,
    /// Calls back with a `T`, and compares the one returned.
    call: extern "C" fn(extern "C" fn(c_int, f32, T, c_int, f64) -> T, &T) -> c_int,
    give: extern "C" fn(c_int, &T) -> T,
    /// Compares the members.
    same: extern "C" fn(&T, &T) -> c_int,
}

/// Tries it as a result, and as an argument unless the two compilers are known to disagree on that.
///
/// # Safety
///
/// The row must be that of `T`, and any initialized bytes must be a valid `T`.
pub unsafe fn pass<T: Copy>(row: &Row, as_argument: bool) -> Outcome {
    // Below 0x7f, so that no float is a NaN, which x87 registers would alter.
    let bytes: Vec<u8> = (1..0x7f).cycle().take(size_of::<T>()).collect();
    // SAFETY: The caller vouches for the functions' types, and for the validity of these `size_of` bytes.
    let (calls, value) = unsafe { (&*row.as_ptr().cast::<Calls<T>>(), bytes.as_ptr().cast::<T>().read_unaligned()) };
    let check = |arrived: c_int, direction: &'static str| if arrived == 1 { Ok(()) } else { Err(direction) };
    check((calls.same)(&(calls.give)(1, &value), &value), "as a result from C")?;
    if !as_argument {
        return Ok(());
    }
    check((calls.take)(1, 0.5, value, 2, 0.25, &value), "as an argument to C")?;
    if cfg!(target_arch = "arm") {
        let h = 0.5;
        check((calls.crowded)(1, 1, 1, 1, 1, h, h, h, h, h, h, h, h, value, 2, &value), "on the stack")?;
    }
    check((calls.call)(echo, &value), "through a callback")
}

extern "C" fn echo<T>(before: c_int, half: f32, value: T, after: c_int, quarter: f64) -> T {
    assert_eq!((before, half, after, quarter), (1, 0.5, 2, 0.25), "around {}", std::any::type_name::<T>());
    value
}

/// In a child, since a garbled call may crash.
#[cfg(unix)]
pub fn succeeds(call: impl Fn() -> bool) -> bool {
    let mut status = 0;
    // SAFETY: The child ends here, by the alarm if it meets a lock of another thread.
    unsafe {
        let child = libc::fork();
        assert!(child >= 0);
        if child == 0 {
            libc::alarm(10);
            libc::close(libc::STDERR_FILENO);
            libc::setrlimit(libc::RLIMIT_CORE, &libc::rlimit { rlim_cur: 0, rlim_max: 0 });
            libc::_exit(i32::from(!call()));
        }
        assert_eq!(libc::waitpid(child, &raw mut status, 0), child);
    }
    status == 0
}

/// Without `fork`, a crash ends the test.
#[cfg(not(unix))]
pub fn succeeds(call: impl Fn() -> bool) -> bool {
    call()
}
