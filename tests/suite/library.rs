//! Builds C against a generated header, and loads it.

use std::ffi::{CStr, CString, c_void};
use std::os::unix::ffi::OsStringExt;

use alignas::c::Header;

use crate::scratch;

pub(crate) struct Library(*mut c_void);

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Compiler {
    C,
    Cpp,
    #[cfg_attr(not(target_arch = "x86"), allow(dead_code))]
    Clang,
}

impl Library {
    pub(crate) fn new(test: &str, header: &Header, functions: &str) -> Self {
        Self::build(test, Compiler::C, &(header.render().unwrap() + functions))
    }

    pub(crate) fn build(test: &str, compiler: Compiler, text: &str) -> Self {
        let (folder, is_cpp) = (scratch(test), compiler == Compiler::Cpp);
        let (source, library) = (folder.join(if is_cpp { "calls.cpp" } else { "calls.c" }), folder.join("calls.so"));
        std::fs::write(&source, text).unwrap();
        let mut build = cc::Build::new();
        build.host(env!("HOST")).target(env!("TARGET")).opt_level(0).debug(false).out_dir(&folder);
        build.cargo_metadata(false).cpp(is_cpp).include(concat!(env!("CARGO_MANIFEST_DIR"), "/c"));
        if compiler == Compiler::Clang {
            build.compiler("clang-19");
        }
        let mut command = build.get_compiler().to_command();
        // Rust's i686 has SSE2, and GCC's does not.
        command.args(cfg!(target_arch = "x86").then_some("-msse2"));
        let output = command.args(["-w", "-shared", "-o"]).args([&library, &source]).output();
        let output = output.unwrap_or_else(|error| panic!("install {:?}: {error}", command.get_program()));
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));

        let path = CString::new(library.into_os_string().into_vec()).unwrap();
        // SAFETY: The library is the one just built, and has no initializers.
        let handle = unsafe { libc::dlopen(path.as_ptr(), libc::RTLD_NOW) };
        assert!(!handle.is_null());
        Self(handle)
    }

    pub(crate) fn symbol(&self, name: &CStr) -> *mut c_void {
        // SAFETY: The handle is never closed.
        let address = unsafe { libc::dlsym(self.0, name.as_ptr()) };
        assert!(!address.is_null(), "{name:?}");
        address
    }

    /// # Safety
    ///
    /// `F` must be the type of a pointer to that function.
    pub(crate) unsafe fn function<F>(&self, name: &CStr) -> F {
        // SAFETY: The caller's promise.
        unsafe { std::mem::transmute_copy(&self.symbol(name)) }
    }
}
