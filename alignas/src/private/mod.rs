//! What generated code calls. Not public API: any release may change it.

#![allow(missing_docs)]

mod alignof;
mod assert_layout;
mod check;
mod guard;
mod init;
mod kept;
mod marker;
mod message;
mod packed;
mod padding;
mod request;
mod temporaries;
mod zeros;

pub use alignas_macros::{
    __Helpers as Helpers, __admit_aligned as admit_aligned, __guard_value as guard_value,
    __include_aligned as include_aligned, __init as build, __replace_with as replace_with,
};

pub use self::alignof::*;
pub use self::assert_layout::*;
pub use self::check::*;
pub use self::guard::*;
pub use self::init::*;
pub use self::kept::*;
pub use self::marker::*;
pub use self::packed::*;
pub use self::padding::*;
pub use self::request::*;
pub use self::temporaries::*;
pub use self::zeros::*;
pub use crate::{
    __confirm_zerocopy as confirm_zerocopy, __has_no_uninit as has_no_uninit, __kept as kept,
    __known_align as known_align, __reject_derived_bits as reject_derived_bits,
    __reject_hidden_padding as reject_hidden_padding, __request as request, __tail_align as tail_align,
};
pub mod describe {
    pub use crate::layout::describe::*;
}
