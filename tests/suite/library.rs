//! Builds C against a generated header, and loads it.

use std::ffi::{CStr, CString, c_void};
use std::os::unix::ffi::OsStringExt;

use alignas::c::Header;

use crate::scratch;

pub(crate) struct Library(*mut c_void);

impl Library {
    pub(crate) fn new(test: &str, header: &Header, functions: &str) -> Self {
        let folder = scratch(test);
        let (source, library) = (folder.join("calls.c"), folder.join("calls.so"));
        std::fs::write(&source, header.render().unwrap() + functions).unwrap();
        let mut build = cc::Build::new();
        build.host(env!("HOST")).target(env!("TARGET")).opt_level(0).debug(false).out_dir(&folder);
        let mut compiler = build.cargo_metadata(false).get_compiler().to_command();
        // Rust's i686 has SSE2, and GCC's does not.
        compiler.args(cfg!(target_arch = "x86").then_some("-msse2"));
        let output = compiler.args(["-w", "-shared", "-o"]).args([&library, &source]).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));

        let path = CString::new(library.into_os_string().into_vec()).unwrap();
        // SAFETY: The library is the one just built, and has no initializers.
        let handle = unsafe { libc::dlopen(path.as_ptr(), libc::RTLD_NOW) };
        assert!(!handle.is_null());
        Self(handle)
    }

    /// # Safety
    ///
    /// `F` must be the type of a pointer to that function.
    pub(crate) unsafe fn function<F>(&self, name: &CStr) -> F {
        // SAFETY: The handle is never closed.
        let address = unsafe { libc::dlsym(self.0, name.as_ptr()) };
        assert!(!address.is_null(), "{name:?}");
        // SAFETY: The caller's promise.
        unsafe { std::mem::transmute_copy(&address) }
    }
}
