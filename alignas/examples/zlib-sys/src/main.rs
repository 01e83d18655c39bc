//! Compresses a buffer, and restores it.

use zlib_sys::*;

fn main() {
    let mut original = b"the layout C would give, ".repeat(100);
    let (mut packed, mut restored) = (vec![0; original.len()], vec![0; original.len()]);
    let size = size_of::<z_stream>() as _;

    let mut stream = between(&mut original, &mut packed);
    // SAFETY: The stream stays in place, and points to two buffers that outlive it.
    unsafe {
        assert_eq!(deflateInit_(&mut stream, Z_BEST_COMPRESSION, ZLIB_VERSION.as_ptr(), size), Z_OK);
        assert_eq!(deflate(&mut stream, Z_FINISH), Z_STREAM_END);
        deflateEnd(&mut stream);
    }
    packed.truncate(stream.total_out as usize);

    let mut stream = between(&mut packed, &mut restored);
    // SAFETY: As above.
    unsafe {
        assert_eq!(inflateInit_(&mut stream, ZLIB_VERSION.as_ptr(), size), Z_OK);
        assert_eq!(inflate(&mut stream, Z_FINISH), Z_STREAM_END);
        inflateEnd(&mut stream);
    }
    assert_eq!(restored, original);
    println!("zlib {ZLIB_VERSION:?} packed {} bytes into {}, and restored them", original.len(), packed.len());
}

fn between(input: &mut [u8], output: &mut [u8]) -> z_stream {
    z_stream {
        next_in: input.as_mut_ptr(),
        avail_in: input.len() as _,
        next_out: output.as_mut_ptr(),
        avail_out: output.len() as _,
        ..Default::default()
    }
}
