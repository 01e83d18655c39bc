//! Reads a whole file past the page cache. `O_DIRECT` refuses a misaligned buffer.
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
    let step = block.align_up(1 << 20).ok_or("the block size is too large")?;
    let mut buffer = AlignedBytes::with_capacity(0, block);

    // After the last, short read the offset is misaligned, so reading on could fail.
    while (buffer.len() as u64) < metadata.len() {
        let start = buffer.len();
        buffer.try_resize(start + step, 0)?;
        let count = file.read(&mut buffer[start..])?;
        buffer.truncate(start + count);
        if count == 0 {
            break;
        }
    }
    let lines = buffer.iter().filter(|&&byte| byte == b'\n').count();
    println!("{} bytes and {lines} lines, read into a buffer aligned to {block}", buffer.len());
    Ok(())
}

#[cfg(not(target_os = "linux"))]
fn main() -> Result<(), &'static str> {
    Err("this example needs Linux's O_DIRECT")
}
