//! Sharing layouts and memory with C.
//!
//! C requires all declarations of an object to agree, and between languages no compiler checks that.
//! With the `c-header` feature, `Header` writes the C side from the Rust types, `Mirror` writes the Rust side from a
//! header, and `Check` has a C compiler compare the two. With the `libc` feature, `aligned_alloc` gives memory
//! that C may `free`.

#[cfg(feature = "c-header")]
mod abi;
#[cfg(all(feature = "libc", unix))]
mod allocation;
#[cfg(feature = "c-header")]
mod check;
#[cfg(feature = "c-header")]
mod compiler;
#[cfg(feature = "c-header")]
mod declarations;
#[cfg(feature = "c-header")]
mod error;
#[cfg(feature = "c-header")]
mod file;
#[cfg(feature = "c-header")]
mod header;
#[cfg(feature = "c-header")]
mod mirror;
#[cfg(feature = "c-header")]
mod names;

#[cfg(all(feature = "libc", unix))]
pub use self::allocation::{Allocation, aligned_alloc};
#[cfg(feature = "c-header")]
pub use self::{
    check::Check,
    error::{Error, ErrorKind},
    header::Header,
    mirror::{Mirror, Mirrored},
};
