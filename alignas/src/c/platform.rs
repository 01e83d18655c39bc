//! The platform whose layouts this program knows.

use std::{env, format};

use super::{Error, ErrorKind};

pub(super) const HOST: &str = env!("ALIGNAS_HOST");
pub(super) const TARGET: &str = env!("ALIGNAS_TARGET");

/// A build script has the host's layouts, which say nothing of the target that it builds for.
pub(super) fn reject_cross_build_script() -> Result<(), Error> {
    // Many shells have a `TARGET`, but only a build script has this.
    let is_build_script = env::var_os("CARGO_CFG_TARGET_ARCH").is_some();
    match env::var("TARGET") {
        Ok(wanted) if is_build_script && wanted != TARGET => Err(Error::new(
            ErrorKind::WrongTarget,
            format!(
                "this build script has the layouts of {TARGET}, not those of {wanted}; move the call to a test, \
                 or skip it when `TARGET` differs from `HOST`"
            ),
        )),
        _ => Ok(()),
    }
}
