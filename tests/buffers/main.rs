//! The heap buffers, under an allocator that checks them and tries to trip them.

mod allocator;
mod boxes;
mod bytes;
mod element;
mod limits;
mod model;
mod panics;
mod shortcuts;
mod traits;

#[global_allocator]
static ALLOCATOR: allocator::Checking = allocator::Checking;
