//! Bindings to zlib.

#![no_std]
#![allow(nonstandard_style)]

include!(concat!(env!("OUT_DIR"), "/types.rs"));
include!(concat!(env!("OUT_DIR"), "/functions.rs"));
