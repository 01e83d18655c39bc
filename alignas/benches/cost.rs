//! The time and memory that a command takes.

use std::fs;
use std::process::Command;
use std::time::Instant;

use alignas_toolchain::Project;

#[derive(Clone, Copy)]
pub(crate) struct Cost {
    pub(crate) seconds: f64,
    /// The peak of its largest process.
    pub(crate) megabytes: f64,
}

#[expect(clippy::zombie_processes, reason = "`wait4` reaps it")]
pub(crate) fn measure(command: &mut Command) -> Cost {
    let start = Instant::now();
    let child = command.spawn().unwrap();
    // SAFETY: `rusage` is plain integers, and both pointers are to live locals.
    let (status, usage) = unsafe {
        let (mut status, mut usage) = (-1, std::mem::zeroed::<libc::rusage>());
        libc::wait4(child.id() as libc::pid_t, &mut status, 0, &mut usage);
        (status, usage)
    };
    assert_eq!(status, 0, "{command:?} failed");
    let unit = if cfg!(target_vendor = "apple") { 1.0 } else { 1024.0 };
    Cost { seconds: start.elapsed().as_secs_f64(), megabytes: usage.ru_maxrss as f64 * unit / 1e6 }
}

/// Checks the source from scratch, with only its dependencies built.
pub(crate) fn check(project: &Project, source: &str) -> Cost {
    project.write(source);
    let _ = fs::remove_dir_all(project.target_dir.join("debug/incremental"));
    measure(&mut project.cargo(&["check"]))
}

pub(crate) fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
