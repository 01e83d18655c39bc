//! A C process, 32-bit if possible, sends messages to this one through a ring in shared memory.
//!
//! `cargo run --example shared_memory --features c-header`

#[cfg(unix)]
mod mapping;
#[cfg(unix)]
mod peer;
#[cfg(unix)]
mod ring;

#[cfg(unix)]
fn main() -> Result<(), Box<dyn std::error::Error>> {
    use std::time::{Duration, Instant};
    use std::{env, fs, process, thread};

    use alignas::CLayout;
    use alignas::c::{Check, Header};

    use self::mapping::Mapping;
    use self::peer::{Compiler, Peer};
    use self::ring::Ring;

    const COUNT: u32 = 100_000;
    /// As in `producer.c`. It fills both halves of a value.
    const FACTOR: u64 = 0x9E37_79B9_7F4A_7C15;
    const PATIENCE: Duration = Duration::from_secs(60);

    // Beside this program, since the temporary folder may not allow running one. It stays after a failure.
    let folder = env::current_exe()?.with_extension(process::id().to_string());
    fs::create_dir(&folder)?;
    let compiler = Compiler::choose(&folder);

    let header = folder.join("ring.h");
    Header::new("RING_H").add::<Ring>().write_if_changed(&header)?;
    Check::new().compiler(compiler.program).include(&header).exact::<Ring>("struct Ring").run()?;
    println!("{}\n\n`{}` lays it out alike", Ring::LAYOUT, compiler.program);

    let producer = compiler.build(&folder, "producer", include_str!("producer.c"))?;
    let memory = folder.join("memory");
    let mut mapping = Mapping::create(&memory)?;
    let mut peer = Peer::start(process::Command::new(producer).arg(&memory).arg(COUNT.to_string()))?;

    let (deadline, mut received) = (Instant::now() + PATIENCE, 0);
    loop {
        // Asked first, so that all that it sent before it ended is still taken.
        let ending = peer.ending()?;
        while let Some(message) = mapping.pop() {
            if received == COUNT || (message.seq, message.value) != (received, FACTOR.wrapping_mul(received.into())) {
                return Err(format!("message {received} is wrong: {message:?}").into());
            }
            received += 1;
        }
        match ending {
            Some(status) if status.success() && received == COUNT => break,
            Some(status) => return Err(format!("C ended after {received} of {COUNT} messages, with {status}").into()),
            None if Instant::now() > deadline => return Err(format!("C stalled after {received} messages").into()),
            None => thread::sleep(Duration::from_micros(50)),
        }
    }
    println!("Rust, with pointers of {} bits, verified {received} messages", usize::BITS);
    Ok(fs::remove_dir_all(&folder)?)
}

#[cfg(not(unix))]
fn main() -> Result<(), &'static str> {
    Err("this example needs `mmap`; run it on Unix")
}
