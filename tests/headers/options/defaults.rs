//! `Default` as C's `= {0}`, and zeroed padding.

use super::{assert_runs, mirror, samples};
use crate::dialect::GCC_CPP;

const SYSTEM: &str =
    "#include <sys/socket.h>\n#include <sys/utsname.h>\n#include <linux/perf_event.h>\n#include <linux/bpf.h>\n";

const ZEROS: &str = "pub fn is_zero<T>(value: &T) -> bool {
    unsafe { std::slice::from_raw_parts((value as *const T).cast::<u8>(), size_of::<T>()) }.iter().all(|&byte| byte == 0)
}";

#[test]
fn every_type_has_a_default_of_zeros() {
    let text = format!("{SYSTEM}{}\nunion odd {{ char a[5]; int b; }}; struct empty {{}};", samples());
    let mirror = mirror(&text);
    let own = mirror.read().unwrap().source().to_owned();
    let mirror = ["struct msghdr", "struct utsname", "struct perf_event_attr", "union bpf_attr"]
        .into_iter()
        .fold(mirror, |it, name| it.add(name));
    let mirror = mirror.all_in(format!("{}_gcc_c.h", super::test_name())).derive("Default");
    let records = own
        .lines()
        .filter_map(|line| line.trim().strip_prefix("pub struct ").or(line.trim().strip_prefix("pub union ")));
    let mut names: Vec<&str> =
        records.filter_map(|rest| rest.split([' ', '(']).next()).filter(|name| *name != "engine").collect();
    names.extend(["msghdr", "utsname", "perf_event_attr", "bpf_attr"]);
    assert!(names.len() > 25);

    let made: String = names.iter().map(|name| format!("let _ = {name}::default();")).collect();
    assert_runs(
        &mirror,
        "",
        &format!("{made} assert!(msghdr::default().msg_name.is_null() && utsname::default().sysname == [0; 65]);"),
    );
    // Only now may every byte be read.
    let read: String = names.iter().map(|name| format!("assert!(is_zero(&{name}::default()), {name:?});")).collect();
    let unpadded = ["ring", "event", "descriptor", "gaps", "odd", "msghdr", "perf_event_attr", "bpf_attr"];
    let read = read + &unpadded.map(|name| format!("alignas::assert_layout!({name}, padding: 0);")).concat();
    assert_runs(&mirror.zeroed_padding(true), ZEROS, &read);
}

#[test]
fn zeroed_padding_never_garbles_a_call() {
    let text = "struct inner { float a; double b; }; struct passed { struct inner inner; }; struct kept { float a; double b; };
        struct integers { char a; int b; };
        struct wide { _Alignas(16) long a; }; struct returned { float a; double b; } g(struct wide);
        struct unpassed { float a; double b; } __attribute__((aligned(8)));
        double f(struct passed, struct kept *, struct integers);";
    let mirror = mirror(text).zeroed_padding(true).derive("Default");
    assert!(mirror.render().unwrap().contains("// No zeroed padding, since the headers pass it by value"));
    let assertions = "alignas::assert_layout!(c::inner, padding: 4); alignas::assert_layout!(c::kept, padding: 0);
        alignas::assert_layout!(c::wide, padding: 8); alignas::assert_layout!(c::returned, padding: 4);
        alignas::assert_layout!(c::unpassed, padding: 0); alignas::assert_layout!(c::integers, padding: 0);";
    assert_runs(&mirror, assertions, "assert_eq!(kept { a: 1.0, ..Default::default() }.b, 0.0);");
}

#[test]
fn a_result_that_follows_its_function_keeps_its_holes() {
    let header = GCC_CPP.header("trailing_result", "struct v { float a; double b; }; auto make() -> v;");
    assert!(GCC_CPP.mirror(header).zeroed_padding(true).render().unwrap().contains("// No zeroed padding"));
}
