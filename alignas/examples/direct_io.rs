//! Counts a file's bytes and lines past the page cache. `O_DIRECT` refuses a misaligned buffer.
//!
//! `cargo run --example direct_io -- FILE`

#[cfg(target_os = "linux")]
fn main() -> Result<(), Box<dyn std::error::Error>> {
    use std::fs::File;
    use std::io::Read;
    use std::os::unix::fs::{MetadataExt, OpenOptionsExt};

    use alignas::{AlignedBytes, Alignment};

    let path = std::env::args_os().nth(1).ok_or("usage: direct_io FILE")?;
    let mut file = File::options()
        .read(true)
        .custom_flags(libc::O_DIRECT)
        .open(&path)
        .map_err(|error| format!("cannot open {path:?} with O_DIRECT: {error}"))?;

    // The file system's block size is a multiple of the device's sector size.
    let metadata = file.metadata()?;
    let block = Alignment::new(metadata.blksize().try_into()?)?;
    let mut buffer = AlignedBytes::zeroed(block.align_up(1 << 20).ok_or("the block size is too large")?, block);

    let (mut bytes, mut lines) = (0, 0);
    // After the last, short read the offset is misaligned, so reading on could fail.
    while bytes < metadata.len() {
        let count = file.read(&mut buffer)?;
        if count == 0 {
            break;
        }
        bytes += count as u64;
        lines += buffer[..count].iter().filter(|&&byte| byte == b'\n').count();
    }
    println!("{bytes} bytes and {lines} lines, read through a buffer aligned to {block}");
    Ok(())
}

#[cfg(not(target_os = "linux"))]
fn main() -> Result<(), &'static str> {
    Err("this example needs Linux's O_DIRECT")
}
