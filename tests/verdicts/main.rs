//! Generated uses of the macros, judged by the manual and by rustc. Nothing here knows how the macros work.

mod batch;
mod derives;
mod faults;
mod init;
