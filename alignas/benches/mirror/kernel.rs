//! How many of the kernel's headers bindgen gets.

use std::fs;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::process::Command;

use alignas_toolchain::linux;

pub(crate) fn count(scratch: &Path) {
    let (mut lost, mut total) = (Vec::new(), 0);
    for header in linux::headers() {
        let Some(records) = linux::records(&header) else { continue };
        let path = format!("/usr/include/{header}");
        let builder = crate::bindgen().header(&path).allowlist_file(&path);
        let text = catch_unwind(AssertUnwindSafe(|| Some(builder.generate().ok()?.to_string()))).ok().flatten();
        // Its output asserts the layouts that clang reports.
        let compiles = |text: String| {
            fs::write(scratch.join("bindings.rs"), text).unwrap();
            let mut rustc = Command::new("rustc");
            rustc.args(["--crate-type=lib", "--emit=metadata", "--edition=2021", "bindings.rs"]).current_dir(scratch);
            rustc.output().unwrap().status.success()
        };
        total += 1;
        lost.extend((!text.is_some_and(compiles)).then(|| (header.clone(), records.len())));
    }
    println!(
        "Of {total} headers, bindgen's output does not compile for these, with their numbers of records: {lost:?}"
    );
}
