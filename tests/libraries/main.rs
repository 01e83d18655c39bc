//! Calls SQLite and libuv through bindgen's functions and a mirror's types.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::ptr;

macro_rules! bindings {
    ($($name:ident)*) => {$(
        #[allow(nonstandard_style, dead_code, unreachable_pub, clippy::all, clippy::undocumented_unsafe_blocks)]
        mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), "_types.rs"));
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), "_functions.rs"));
        }
    )*};
}

bindings!(sqlite libuv);

#[test]
fn sqlite_answers_a_query() {
    use sqlite::*;

    unsafe extern "C" fn keep(answer: *mut c_void, _: c_int, row: *mut *mut c_char, _: *mut *mut c_char) -> c_int {
        // SAFETY: The test passes a `String`, and the row has one text.
        unsafe { *answer.cast::<String>() = CStr::from_ptr(*row).to_string_lossy().into() };
        0
    }
    let (mut database, mut answer) = (ptr::null_mut::<sqlite3>(), String::new());
    let callback: sqlite3_callback = Some(keep);
    // SAFETY: These are the calls that SQLite's manual gives.
    unsafe {
        assert_eq!(sqlite3_open_v2(c":memory:".as_ptr(), &mut database, SQLITE_OPEN_READWRITE, ptr::null()), SQLITE_OK);
        assert_eq!(
            sqlite3_exec(database, c"select 6 * 7".as_ptr(), callback, (&raw mut answer).cast(), ptr::null_mut()),
            SQLITE_OK
        );
        assert_eq!(sqlite3_close(database), SQLITE_OK);
        assert_eq!(CStr::from_ptr(sqlite3_libversion()), SQLITE_VERSION);
        let files: &sqlite3_vfs = &*sqlite3_vfs_find(ptr::null());
        assert_eq!(CStr::from_ptr(files.zName), c"unix");
    }
    assert_eq!(answer, "42");
}

#[test]
fn libuv_runs_a_timer() {
    use libuv::*;

    unsafe extern "C" fn ring(timer: *mut uv_timer_t) {
        // SAFETY: The test stores a counter there.
        unsafe { *(*timer).data.cast::<u32>() += 1 };
    }
    let (mut events, mut timer, mut rings) = (uv_loop_t::default(), uv_timer_t::default(), 0_u32);
    let (events, timer) = (&raw mut events, &raw mut timer);
    // SAFETY: These are the calls that libuv's manual gives, and nothing moves between them.
    unsafe {
        assert_eq!((uv_loop_size(), uv_handle_size(UV_TIMER)), (size_of::<uv_loop_t>(), size_of::<uv_timer_t>()));
        assert_eq!([uv_loop_init(events), uv_timer_init(events, timer)], [0, 0]);
        (*timer).data = (&raw mut rings).cast();
        assert_eq!([uv_timer_start(timer, Some(ring), 1, 0), uv_run(events, UV_RUN_DEFAULT)], [0, 0]);
        assert_eq!(((*timer).r#type, (*timer).r#loop), (UV_TIMER, events));
        uv_close(timer.cast(), None);
        assert_eq!([uv_run(events, UV_RUN_DEFAULT), uv_loop_close(events)], [0, 0]);
        assert_eq!(uv_buf_init(ptr::null_mut(), 7).len, 7);
        assert_eq!(uv_version() >> 16, UV_VERSION_MAJOR as u32);
    }
    assert_eq!(rings, 1);
}
