//! The library as a user sees it, and against the C compiler.

mod aligned;
mod c_memory;
mod calls;
mod cfg;
mod derives;
mod differential;
mod generics;
mod init;
mod real_layouts;
mod requests;
mod statics;
mod values;
