//! What `by_value` is where a call cannot be loaded, or kept from harming this process.

use std::format;
use std::string::String;

use crate::CLayout;
use crate::c::compiler::{Compiler, platform};
use crate::c::{Error, ErrorKind};

#[derive(Clone, Debug)]
pub(super) struct Sample(String);

impl Sample {
    pub(super) fn new<T: CLayout + Copy>(c_type: String, _: T) -> Self {
        Self(c_type)
    }
}

pub(super) fn run(_: &Compiler, samples: &[Sample]) -> Result<(), Error> {
    let message = format!(
        "`by_value` cannot try `{}` on {}, since it needs `fork` and `dlopen`; use it under \
         `#[cfg(any(target_os = \"linux\", target_os = \"macos\", target_os = \"freebsd\"))]`, and `exact` elsewhere",
        samples[0].0,
        platform::TARGET
    );
    Err(Error::new(ErrorKind::Unsupported, message))
}
