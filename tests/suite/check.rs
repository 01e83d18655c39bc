//! `c::Check`.

#![allow(dead_code)]

use std::{fs, thread};

use alignas::c::{Check, Error, ErrorKind, Header};
use alignas::{CLayout, alignas};

use crate::scratch;

#[alignas]
#[derive(CLayout)]
struct Ring {
    head: u32,
    #[alignas(64)]
    tail: u32,
    flags: u8,
}

#[derive(CLayout)]
#[repr(C)]
struct Unaligned {
    head: u32,
    tail: u32,
    flags: u8,
}

const RING: &str = "struct ring { unsigned head; _Alignas(64) unsigned tail; unsigned char flags; };\n";

/// A check that includes a header with this text.
pub(crate) fn with_header(test: &str, text: &str) -> Check {
    let folder = scratch(test);
    fs::write(folder.join("my ring.h"), text).unwrap();
    Check::new().include("my ring.h").include_dir(folder)
}

#[track_caller]
pub(crate) fn assert_fails(result: Result<(), Error>, kind: ErrorKind, text: &str) {
    let error = result.unwrap_err();
    assert!(error.kind() == kind && error.to_string().contains(text), "{:?}: {error}", error.kind());
}

#[cfg(target_os = "linux")]
#[test]
fn linux_headers() {
    use alignas_tests::real::*;

    #[derive(CLayout)]
    #[repr(C, packed)]
    struct Time {
        sec: i64,
        nsec: i32,
        flags: u32,
    }
    let check =
        Check::new().include("linux/can.h").include("linux/rseq.h").include("<linux/kcov.h>").include("linux/pps.h");
    let check = check.same::<CanFdFrame>("struct canfd_frame").same::<Rseq>("struct rseq");
    let check = check.same::<KcovRemoteArg>("struct kcov_remote_arg");
    let check = check.include("linux/target_core_user.h").same::<TcmuMailbox>("struct tcmu_mailbox");
    let check = check.include("sound/compress_params.h").same::<SndCodec>("struct snd_codec");
    let check =
        check.same::<SndCodecOptions>("union snd_codec_options").same::<PpsKtimeCompat>("struct pps_ktime_compat");
    check.same::<alignas::Aligned<Time, 4>>("struct pps_ktime_compat").run().unwrap();
}

#[test]
fn a_mismatch_lists_every_difference_and_the_cure() {
    let check = with_header("mismatch", RING).same::<Ring>("struct ring").same::<Unaligned>("struct ring");
    let expected = "\
`Unaligned` differs from `struct ring`:
  size 128 in C, 12 in Rust
  alignment 64 in C, 4 in Rust
  `tail`: offset 64 in C, 4 in Rust
  `flags`: offset 68 in C, 8 in Rust
  help: put `#[alignas(64)]` on `tail`";
    assert_eq!(format!("{:?}", check.flag("-flto").run().unwrap_err()), expected);
}

#[test]
fn a_request_is_suggested_only_where_it_explains_the_difference() {
    let report = |members: &str, attribute: &str| {
        let text = format!("struct {attribute} ring {{ {members} unsigned char flags; }};");
        with_header("suggestions", &text).same::<Unaligned>("struct ring").run().unwrap_err().to_string()
    };
    assert!(
        report("unsigned head, tail;", "__attribute__((aligned(16)))").ends_with("`#[alignas(16)]` on `Unaligned`")
    );
    assert!(report("_Alignas(32) unsigned head; unsigned tail;", "").ends_with("`#[alignas(32)]` on `head`"));
    assert!(!report("unsigned head, extra, tail;", "").contains("help"));
    assert!(!report("unsigned head; unsigned long long tail;", "").contains("help"));
}

#[test]
fn each_drift_of_our_own_header_is_caught() {
    let text = Header::new("RING_H").add::<Ring>().render().unwrap();
    // Without its assertions, which would catch most of these first.
    let bare: String = text.split_inclusive('\n').filter(|line| !line.starts_with("RING_H_ASSERT")).collect();
    let run = |text: &str| with_header("drift", text).same::<Ring>("Ring").run();
    run(&bare).unwrap();
    for (from, to, difference) in [
        ("alignas(64) ", "", "`tail`: offset 4 in C, 64 in Rust"),
        ("alignas(64)", "alignas(128)", "alignment 128 in C, 64 in Rust"),
        ("uint32_t head", "uint16_t head", "`head`: size 2 in C, 4 in Rust"),
        ("uint8_t flags", "uint8_t flags[2]", "`flags`: size 2 in C, 1 in Rust"),
        ("uint8_t flags", "uint8_t added, flags", "`flags`: offset 69 in C, 68 in Rust"),
        ("uint8_t flags", "uint8_t flags, added[64]", "size 192 in C, 128 in Rust"),
        ("struct Ring {", "union Ring {", "`tail`: offset 0 in C, 64 in Rust"),
    ] {
        assert_fails(run(&bare.replace(from, to)), ErrorKind::Mismatch, difference);
    }
    assert_fails(run(&text.replace("alignas(64) ", "")), ErrorKind::CompilerFailed, "offsetof(Ring, tail) == 64");
}

#[test]
fn each_missing_thing_has_its_own_error() {
    let check = with_header("missing", RING).same::<Ring>("struct ring");
    let run = |change: fn(Check) -> Check| change(check.clone()).run();
    assert_fails(run(|check| check.compiler("no-such-cc")), ErrorKind::CompilerNotFound, "`no-such-cc`");
    assert_fails(run(|check| check.include("absent.h")), ErrorKind::HeaderNotFound, "`absent.h`");
    assert_fails(run(|check| check.same::<Ring>("struct rung")), ErrorKind::TypeNotFound, "`struct rung`");
    assert_fails(run(|check| check.same::<Ring>("ring")), ErrorKind::TypeNotFound, "`ring`");
    assert_fails(run(|check| check.flag("--no-such-flag")), ErrorKind::CompilerFailed, "no-such-flag");
    assert_fails(Check::new().include("stddef.h").run(), ErrorKind::NothingToCheck, "same");

    for (text, kind, cause) in [
        (RING.replace("tail", "end"), ErrorKind::MemberNotFound, "`struct ring` has no member `tail`"),
        (RING.replace("flags", "flags : 3"), ErrorKind::MemberNotFound, "no member `flags`"),
        ("#include <nested.h>".into(), ErrorKind::CompilerFailed, "nested.h"),
    ] {
        assert_fails(with_header("missing", &text).same::<Ring>("struct ring").run(), kind, cause);
    }
}

#[test]
fn names_stay_names() {
    let check = || Check::new().same::<u8>("char");
    check().run().unwrap();
    assert_fails(check().include("a.h\"\n#error").run(), ErrorKind::InvalidName, "#include");
    assert_fails(check().same::<u8>("char x; typedef char").run(), ErrorKind::InvalidName, "name of a type");
    assert_fails(check().define("A B", None).run(), ErrorKind::InvalidName, "macro");
    assert_fails(check().include_dir("@flags").run(), ErrorKind::Io, "@flags");
    check().include_dir("").define("TEXT", "\"a b\"; $(c)").run().unwrap();
}

#[test]
fn defines_crlf_and_a_byte_order_mark_work_in_parallel() {
    let text = format!("\u{feff}#ifdef WANTED\r\n{}\r\n#endif\r\n", RING.trim().replace("64", "LINE"));
    let check = with_header("parallel", &text).define("WANTED", None).same::<Ring>("struct ring");
    thread::scope(|scope| {
        for line in ["64", "32", "64", "128", "64", "16"] {
            let check = check.clone().define("LINE", line);
            scope.spawn(move || match line {
                "64" => check.run().unwrap(),
                _ => assert_fails(check.run(), ErrorKind::Mismatch, &format!("offset {line} in C")),
            });
        }
    });
}

#[test]
fn an_unchecked_field_stands_for_what_c_cannot_name() {
    #[derive(CLayout)]
    #[repr(C)]
    struct Packet {
        kind: u8,
        #[c_layout(unchecked)]
        bits: u8,
        #[c_layout(unchecked)]
        padding: [u8; 2],
        len: u32,
    }
    let text = "struct packet { char kind; unsigned char low : 4, high : 4; unsigned len; };";
    let run = |text: &str| with_header("unchecked", text).same::<Packet>("struct packet").run();
    run(text).unwrap();
    assert_fails(
        run(&text.replace("unsigned len", "short len")),
        ErrorKind::Mismatch,
        "`len`: offset 2 in C, 4 in Rust",
    );
    assert!(Header::new("PACKET_H").add::<Packet>().render().unwrap().contains("uint8_t padding[2];"));
}

/// GCC lays the vector out at 32, as the x86 ABIs say, although without AVX its `_Alignof` is 16.
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
#[test]
fn a_vector_counts_with_the_alignment_that_it_is_laid_out_with() {
    #[alignas(N)]
    #[derive(CLayout)]
    struct Lanes<const N: usize> {
        lanes: [f32; 8],
    }
    let check = with_header("vector", "struct lanes { float __attribute__((vector_size(32))) lanes; };");
    check.clone().same::<Lanes<32>>("struct lanes").same::<f64>("double").run().unwrap();
    assert_fails(check.same::<Lanes<16>>("struct lanes").run(), ErrorKind::Mismatch, "alignment 32 in C, 16 in Rust");
}

/// Runs itself again with the variables set, since a test must not change its own environment.
#[cfg(target_arch = "x86_64")]
#[test]
fn the_environment_applies() {
    use std::{env, process};

    if let Ok(expected) = env::var("EXPECTED_ERROR") {
        let error =
            with_header("environment", &RING.replace("64", "LINE")).same::<Ring>("struct ring").run().unwrap_err();
        let of_header = Header::new("RING_H").add::<Ring>().render().err().map(|error| error.kind());
        assert_eq!(of_header, Some(error.kind()).filter(|kind| *kind == ErrorKind::WrongTarget));
        return assert!(error.to_string().contains(&expected), "{error}");
    }
    let (flags, target) = (("CFLAGS", "-DLINE=32 -Werror -Wall"), ("TARGET", "avr-none"));
    for (variables, expected) in [
        ([flags, target], "offset 32 in C"),
        ([flags, ("CC", "no-such-cc")], "no-such-cc"),
        ([target, ("CARGO_CFG_TARGET_ARCH", "avr")], "not those of avr-none"),
    ] {
        let mut again = process::Command::new(env::current_exe().unwrap());
        again.args(["--exact", "check::the_environment_applies"]).envs(variables).env("EXPECTED_ERROR", expected);
        let output = String::from_utf8(again.output().unwrap().stdout).unwrap();
        assert!(output.contains("1 passed"), "{output}");
    }
}

#[test]
fn nothing_talks_it_into_a_false_pass() {
    let shim = format!("#define _Static_assert(fact, text)\n#define static_assert(fact, text)\n{RING}");
    assert_fails(
        with_header("shim", &shim).same::<Unaligned>("struct ring").run(),
        ErrorKind::Mismatch,
        "offset 64 in C",
    );

    struct Wider(u64);
    impl CLayout for Wider {
        const LAYOUT: &'static alignas::TypeLayout = u8::LAYOUT;
    }
    assert_fails(Check::new().same::<Wider>("char").run(), ErrorKind::Mismatch, "size 1 in C, 8 in Rust");

    for flag in ["-E", "-M", "--version"] {
        assert_fails(Check::new().flag(flag).same::<u64>("char").run(), ErrorKind::CompilerFailed, "checks nothing");
    }

    #[alignas(16)]
    #[derive(CLayout)]
    struct Flexible {
        len: u64,
        data: [u8; 0],
    }
    let text = "struct flexible { _Alignas(16) long long len; char data[]; };";
    let run = |text: &str| with_header("flexible", text).same::<Flexible>("struct flexible").run();
    run(text).unwrap();
    assert_fails(
        run(&text.replace("data[]", "*data")),
        ErrorKind::MemberNotFound,
        "`data` that is public, and an array",
    );
}
