//! The library as a user sees it, and against the C compiler.

mod aligned;
mod builds;
#[cfg(target_os = "linux")]
mod by_value;
#[cfg(all(target_os = "linux", not(any(target_arch = "aarch64", target_arch = "x86"))))]
mod by_value_random;
mod c_memory;
mod calls;
mod cfg;
mod check;
mod cures;
mod derives;
mod description;
mod differential;
mod exact;
mod generics;
mod header;
mod header_constants;
mod init;
#[cfg(unix)]
mod library;
mod packed;
mod packed_records;
mod padding;
mod real_layouts;
mod requests;
mod reserved_names;
mod spelling;
mod statics;
mod tagged_and_foreign;
mod temporaries;
mod values;
mod zero_default;

/// An empty folder for one test. Its path has a space.
fn scratch(name: &str) -> std::path::PathBuf {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("suite {}", env!("TARGET"))).join(name);
    let _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}
