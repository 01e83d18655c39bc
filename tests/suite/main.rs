//! The library as a user sees it, and against the C compiler.

mod calls;
mod differential;
mod real_layouts;
mod requests;
