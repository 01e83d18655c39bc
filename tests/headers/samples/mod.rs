//! Declarations that are easy to misread, one by one.

mod by_value;
mod calls;
mod classes;
mod conventions;
mod depth;
mod exact_by_value;
mod members;
mod padding_names;
mod peer_check;
mod running;
mod targets;
