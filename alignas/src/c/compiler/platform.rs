//! The platform whose layouts this program knows.

use std::string::String;
use std::{env, format};

use crate::c::{Error, ErrorKind};

pub(in crate::c) const HOST: &str = env!("ALIGNAS_HOST");
pub(in crate::c) const TARGET: &str = env!("ALIGNAS_TARGET");

/// In a build script the target that it builds for, and otherwise this program's.
pub(in crate::c) fn target_of_the_build() -> String {
    // Many shells have a `TARGET`, but only a build script has this.
    let is_build_script = env::var_os("CARGO_CFG_TARGET_ARCH").is_some();
    env::var("TARGET").ok().filter(|_| is_build_script).unwrap_or_else(|| TARGET.into())
}

/// A build script has the host's layouts, which say nothing of the target that it builds for.
pub(in crate::c) fn reject_cross_build_script() -> Result<(), Error> {
    let wanted = target_of_the_build();
    if wanted == TARGET {
        return Ok(());
    }
    let message = format!(
        "this build script has the layouts of {TARGET}, not those of {wanted}; move the call to a test, \
         or skip it when `TARGET` differs from `HOST`"
    );
    Err(Error::new(ErrorKind::WrongTarget, message))
}
