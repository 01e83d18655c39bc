//! The environment variables that decide which compiler runs, and what it sees.

use std::collections::BTreeSet;
use std::format;
use std::string::String;

/// Those that the `cc` crate or a compiler reads under just this name.
const PLAIN: &str = "CC_KNOWN_WRAPPER_CUSTOM CC_SHELL_ESCAPED_FLAGS COMPILER_PATH CPATH CPLUS_INCLUDE_PATH \
    CRATE_CC_NO_DEFAULTS CROSS_COMPILE C_INCLUDE_PATH GCC_EXEC_PREFIX INCLUDE IPHONEOS_DEPLOYMENT_TARGET \
    MACOSX_DEPLOYMENT_TARGET SDKROOT WASI_SDK_PATH WASI_SYSROOT";

pub(in crate::c) fn variables(triples: &[String], is_cpp: bool) -> BTreeSet<String> {
    let mut names: BTreeSet<String> = PLAIN.split(' ').map(String::from).collect();
    for stem in if is_cpp { ["CXX", "CXXFLAGS", "CPPFLAGS"] } else { ["CC", "CFLAGS", "CPPFLAGS"] } {
        names.extend([stem.into(), format!("HOST_{stem}"), format!("TARGET_{stem}")]);
        for triple in triples {
            names.extend([format!("{stem}_{triple}"), format!("{stem}_{}", triple.replace(['-', '.'], "_"))]);
        }
    }
    names
}
