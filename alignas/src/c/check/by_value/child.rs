//! The Rust half of the calls, and the forked process in which they are made.
//!
//! A garbled call is undefined behaviour, and whether a call is garbled is the very question. So the library is loaded
//! and called only in a child, which never returns to its caller, and reaches the parent only by bytes in a file.

use core::ffi::{CStr, c_int, c_void};
use core::mem::{MaybeUninit, transmute_copy};
use core::ptr;
use core::sync::atomic::{AtomicPtr, Ordering};
use std::fs::File;
use std::os::fd::AsRawFd;
use std::vec::Vec;
use std::{io, vec};

use super::plan::{Call, MAX_SIZE, Trial};

/// The first byte of the log. Each trial then adds whether its other arguments arrived, and the value that did.
pub(super) const LOADED: u8 = 0;

/// A garbled call may never return.
const SECONDS: u32 = 30;

/// Those that a garbled call can raise, and the alarm.
const SIGNALS: [c_int; 7] =
    [libc::SIGSEGV, libc::SIGBUS, libc::SIGILL, libc::SIGFPE, libc::SIGTRAP, libc::SIGABRT, libc::SIGALRM];

/// `struct alignas_shared`.
#[repr(C)]
struct State {
    seed: usize,
    intact: usize,
    sent: *const u8,
    received: *mut u8,
    callback: *const c_void,
}

/// The library's. It is set only in the child.
static STATE: AtomicPtr<State> = AtomicPtr::new(ptr::null_mut());

/// A value without its type, so that it is `Send` and `Sync` even if it holds pointers.
#[derive(Clone)]
pub(super) struct Erased {
    bytes: Vec<MaybeUninit<u8>>,
    align: usize,
    call: unsafe fn(Call, *const c_void),
}

impl Erased {
    pub(super) fn new<T: Copy>(value: T) -> Self {
        // SAFETY: The slice is `value`, and `MaybeUninit` takes its padding too.
        let bytes = unsafe { core::slice::from_raw_parts((&raw const value).cast(), size_of::<T>()) };
        Self { bytes: bytes.to_vec(), align: align_of::<T>(), call: call::<T> }
    }

    /// Rust may not read the padding, but the kernel may.
    pub(super) fn write_to(&self, file: &File) -> io::Result<()> {
        write(file, self.bytes.as_ptr().cast(), self.bytes.len())
    }

    /// Makes the calls in a child, and returns the signal that ended it, if one did. `log` shows how far it got.
    pub(super) fn try_in_a_child(&self, library: &CStr, trials: &[Trial], log: &File) -> io::Result<Option<c_int>> {
        let size = self.bytes.len();
        let (mut room, mut received) = (vec![0; size + self.align], vec![0; size]);
        let start = room.as_ptr().addr().wrapping_neg() % self.align;
        // SAFETY: The child neither returns nor unwinds: see `serve`. If another thread held one of the loader's locks,
        // it waits for that until its alarm ends it.
        let child = unsafe { libc::fork() };
        if child == 0 {
            // SAFETY: This is the child, and both buffers have the value's size, the first also its alignment.
            unsafe { serve(self, library, trials, log, &mut room[start..start + size], &mut received) }
        } else if child < 0 {
            return Err(io::Error::last_os_error());
        }
        let mut status = 0;
        // SAFETY: The pointer is to a local.
        while unsafe { libc::waitpid(child, &raw mut status, 0) } < 0 {
            // A program that ignores `SIGCHLD` gets no status, but has waited all the same.
            if io::Error::last_os_error().kind() != io::ErrorKind::Interrupted {
                return Ok(None);
            }
        }
        if libc::WIFSIGNALED(status) {
            return Ok(Some(libc::WTERMSIG(status)));
        }
        Ok(Some(libc::WEXITSTATUS(status) - 128).filter(|&signal| signal > 0))
    }
}

fn write(file: &File, bytes: *const u8, len: usize) -> io::Result<()> {
    // SAFETY: The kernel only reads the bytes, and answers a bad address with an error.
    match usize::try_from(unsafe { libc::write(file.as_raw_fd(), bytes.cast(), len) }) {
        Ok(written) if written == len => Ok(()),
        Ok(_) => Err(io::ErrorKind::WriteZero.into()),
        Err(_) => Err(io::Error::last_os_error()),
    }
}

/// For a header's call to `exit`, which would run the parent's handlers and flush its buffers again.
extern "C" fn leave_at_once() {
    // SAFETY: It may be called anywhere.
    unsafe { libc::_exit(0) }
}

/// Takes the place of the parent's handler, and leaves no core file.
extern "C" fn leave(signal: c_int) {
    // SAFETY: It may be called anywhere, also in a signal handler.
    unsafe { libc::_exit(128 + signal) }
}

/// Being `extern "C"`, it aborts rather than unwind into the child's copy of the caller.
///
/// # Safety
///
/// Only for the child. `sent` and `received` must have the value's size, and `sent` its alignment.
#[expect(improper_ctypes_definitions)]
unsafe extern "C" fn serve(
    value: &Erased,
    library: &CStr,
    trials: &[Trial],
    log: &File,
    sent: &mut [u8],
    received: &mut [u8],
) -> ! {
    // SAFETY: `source` defines both symbols with these types, and a function for each trial. The child has one thread,
    // and the buffers outlive each call. What a garbled call breaks is the child's private memory, unless it hits a
    // mapping that the parent shares.
    unsafe {
        for signal in SIGNALS {
            libc::signal(signal, leave as extern "C" fn(c_int) as libc::sighandler_t);
        }
        // The parent's thread may have blocked the alarm.
        let mut none = MaybeUninit::<libc::sigset_t>::zeroed();
        libc::sigemptyset(none.as_mut_ptr());
        libc::sigprocmask(libc::SIG_SETMASK, none.as_ptr(), ptr::null_mut());
        libc::alarm(SECONDS);
        libc::atexit(leave_at_once);
        // Lazily, since the headers' own functions may call what is not linked.
        let handle = libc::dlopen(library.as_ptr(), libc::RTLD_LAZY);
        let find = |name: &CStr| if handle.is_null() { handle } else { libc::dlsym(handle, name.as_ptr()) };
        let (state, table) = (find(c"alignas_state").cast::<State>(), find(c"alignas_calls").cast::<*const c_void>());
        if state.is_null() || table.is_null() {
            let reason = libc::dlerror();
            if !reason.is_null() {
                let _ = write(log, reason.cast(), libc::strlen(reason));
            }
            libc::_exit(0);
        }
        STATE.store(state, Ordering::Relaxed);
        let mut logged = write(log, &LOADED, 1);
        for trial in trials {
            if logged.is_err() {
                break;
            }
            sent.copy_from_slice(&trial.sent);
            for (byte, sent) in received.iter_mut().zip(&trial.sent) {
                *byte = !sent;
            }
            let (seed, callback) = (trial.seed, ptr::null());
            *state = State { seed, intact: 0, sent: sent.as_ptr(), received: received.as_mut_ptr(), callback };
            (value.call)(trial.call, *table.add(trial.function));
            let intact = u8::from((*state).intact == 1);
            logged = write(log, &intact, 1).and_then(|()| write(log, received.as_ptr(), received.len()));
        }
        libc::_exit(0)
    }
}

fn double(seed: usize, number: usize) -> f64 {
    (seed + number) as f64 + 50.5
}

/// Makes one call, to C's `function` or from it.
///
/// # Safety
///
/// Only for the child, once `STATE` is filled in for a `T`. `function` must be the library's for this call and type.
unsafe fn call<T: Copy>(call: Call, function: *const c_void) {
    // Such a type is refused, and this keeps its calls from being compiled.
    if const { size_of::<T>() > MAX_SIZE } {
        return;
    }
    let state = STATE.load(Ordering::Relaxed);
    // The signatures are those of `plan::POSITIONS`.
    macro_rules! argument {
        ([$($i:ident $m:literal)*] [$($d:ident $n:literal)*] $integers:literal $doubles:literal) => {{
            unsafe extern "C" fn take<T>($($i: usize,)* $($d: f64,)* value: T, integer: usize, float: f64) {
                // SAFETY: Only the library calls it, during `call`.
                let state = unsafe { &mut *STATE.load(Ordering::Relaxed) };
                let seed = state.seed;
                let intact = $(($i == seed + $m) &)* $(($d == double(seed, $n)) &)* (integer == seed + $integers);
                state.intact = usize::from(intact & (float == double(seed, $doubles)));
                // SAFETY: There is room for a `T`.
                unsafe { state.received.cast::<T>().write_unaligned(value) };
            }
            if let Call::ArgumentFromC(_) = call {
                take::<T> as *const c_void
            } else {
                // SAFETY: The caller vouches for the state and the function.
                unsafe {
                    let take: unsafe extern "C" fn($($i: usize,)* $($d: f64,)* T, usize, f64) = transmute_copy(&function);
                    let (seed, value) = ((*state).seed, (*state).sent.cast::<T>());
                    return take($(seed + $m,)* $(double(seed, $n),)* *value, seed + $integers, double(seed, $doubles));
                }
            }
        }};
    }
    unsafe extern "C" fn give<T: Copy>(integer: usize, float: f64) -> T {
        // SAFETY: Only the library calls it, during `call`.
        let state = unsafe { &mut *STATE.load(Ordering::Relaxed) };
        state.intact = usize::from(integer == state.seed && float == double(state.seed, 0));
        // SAFETY: It points to an aligned `T`.
        unsafe { *state.sent.cast::<T>() }
    }
    let callback = match call {
        Call::ArgumentToC(position) | Call::ArgumentFromC(position) => match position {
            0 => argument!([] [] 0 0),
            1 => argument!([a 0] [p 0] 1 1),
            2 => argument!([a 0 b 1 c 2 d 3 e 4] [p 0 q 1 r 2 s 3 t 4 u 5 v 6] 5 7),
            3 => argument!([a 0 b 1 c 2 d 3 e 4 f 5 g 6] [p 0 q 1 r 2 s 3 t 4 u 5 v 6] 7 7),
            _ => argument!([a 0 b 1 c 2 d 3 e 4 f 5 g 6 h 7 i 8] [p 0 q 1 r 2 s 3 t 4 u 5 v 6 w 7] 9 8),
        },
        Call::ResultToC => give::<T> as *const c_void,
        // SAFETY: The caller vouches for the state and the function.
        Call::ResultFromC => unsafe {
            let give: unsafe extern "C" fn(usize, f64) -> T = transmute_copy(&function);
            let value = give((*state).seed, double((*state).seed, 0));
            return (*state).received.cast::<T>().write_unaligned(value);
        },
    };
    // SAFETY: As above. The functions that call back take nothing.
    unsafe {
        (*state).callback = callback;
        transmute_copy::<*const c_void, unsafe extern "C" fn()>(&function)();
    }
}
