//! Which types get a derive. rustc judges that they compile.

use alignas::c::{ErrorKind, Mirror};
use alignas_toolchain::run;

use super::{assert_fails, assert_runs, mirror, project, samples};

const KINDS: &str = "
    struct plain { uint32_t a; uint16_t b[2]; }; struct padded { char a; int b; }; struct flagged { _Bool a; };
    struct long_array { char a[100]; }; struct pointing { void *a; }; struct calling { void (*a)(void); };
    struct nested { struct plain a[2]; }; struct holding { struct padded a; }; union either { int a; float b; };
    struct counting { _Atomic int a; }; struct __attribute__((packed)) locked { char a; _Atomic int b; };
    union shared_either { _Atomic int a; void (*b)(int, ...); }; struct bytes { char a; _Bool b[2]; };
    struct aligned { _Alignas(16) char a[16]; }; struct nothing {}; struct only_bits { int : 5; };
    struct spaced { char a; struct plain b[2]; }; struct idle { _Alignas(1) char a; };
    struct wide { float a __attribute__((vector_size(32), aligned(32))); };
    struct widest { float a __attribute__((vector_size(64), aligned(64))); };";

const GROUPS: [&str; 8] = [
    "Default PartialEq Eq PartialOrd Ord Hash serde::Serialize serde::Deserialize",
    "bytemuck::Pod zerocopy::FromBytes zerocopy::IntoBytes zerocopy::Immutable zerocopy::KnownLayout zerocopy::Unaligned",
    "bytemuck::Zeroable zerocopy::FromZeros Hash core::hash::Hash",
    "bytemuck::AnyBitPattern bytemuck::NoUninit zerocopy::TryFromBytes",
    "bytemuck::CheckedBitPattern bytemuck::TransparentWrapper",
    "bytemuck::Pod bytemuck::Zeroable bytemuck::AnyBitPattern bytemuck::NoUninit bytemuck::CheckedBitPattern",
    "zerocopy::TryFromBytes zerocopy::FromZeros zerocopy::FromBytes zerocopy::ByteEq",
    "bytemuck::ByteHash",
];

fn kinds() -> Mirror {
    // bytemuck's `CheckedBitPattern` takes any constant `f` for its own variable.
    mirror(&(samples().replace("value, f,", "value,") + KINDS))
}

#[test]
fn no_derive_breaks_the_file() {
    let mut source = String::new();
    for (index, group) in GROUPS.iter().enumerate() {
        let mirror = group.split(' ').fold(kinds(), Mirror::derive);
        source += &format!("pub mod plain{index} {{ {} }}\n", mirror.render().unwrap());
        source += &format!("pub mod zeroed{index} {{ {} }}\n", mirror.zeroed_padding(true).render().unwrap());
    }
    run(&mut project(&kinds(), &source).cargo(&["check"]));
}

#[test]
fn a_type_has_each_derive_that_it_can_and_else_a_reason() {
    let mirror = kinds().derive("bytemuck::Pod").derive("zerocopy::FromBytes").derive("bytemuck::AnyBitPattern");
    let text = mirror.render().unwrap();
    for reason in [
        "No `Pod`, since it has padding.",
        "since `a` has a `bool`.",
        "since `a` has a pointer.",
        "since `a` has a 512-bit vector.",
        "No `Pod`, since `a` has the type `padded`, which",
    ] {
        assert!(text.contains(reason), "{reason}\n{text}");
    }
    let items = "pub fn any<T: bytemuck::AnyBitPattern>() {} pub fn pod<T: bytemuck::Pod>() {} pub fn from<T: zerocopy::FromBytes>() {}";
    let calls = "pod::<plain>(); pod::<long_array>(); pod::<nested>(); pod::<aligned>(); pod::<old_stat>(); pod::<descriptor>();
        any::<spaced>(); from::<padded>(); from::<either>(); from::<counting>(); from::<lanes>(); pod::<wide>(); from::<widest>();";
    assert_runs(&mirror, items, calls);
}

#[test]
fn derive_for_reaches_one_type_and_its_parts() {
    let mirror = kinds().derive_for("struct nested", "bytemuck::Pod").derive_for("ring_t", "Default");
    assert_eq!(mirror.render().unwrap().matches("bytemuck::Pod").count(), 2);
    assert_runs(
        &mirror,
        "",
        "assert_eq!(bytemuck::cast::<_, nested>([1_u32; 4]).a[1].a, 1); assert_eq!(ring::default().tail, 0);",
    );
    for (c_type, derive, reason) in [
        (
            "struct holding",
            "bytemuck::Pod",
            "`struct holding` cannot have `bytemuck::Pod`, since `a` has the type `padded`, which cannot have it: in `padded`, it has padding",
        ),
        ("struct counting", "Copy", "`a` has an atomic"),
        ("ring_state", "Hash", "it is no struct or union"),
    ] {
        assert_fails(kinds().derive_for(c_type, derive).render(), ErrorKind::Unsupported, reason);
    }
    let absent = kinds().add("struct plain").derive_for("struct padded", "Hash");
    assert_fails(absent.render(), ErrorKind::Unsupported, "name it as a type too");
    absent.add("struct padded").render().unwrap();
}

#[test]
fn bit_fields_go_by_their_values() {
    let many: String = (0..150).map(|n| format!("unsigned m{n} : 1;")).collect();
    let text = format!(
        "struct flags {{ int low : 3, high : 4; char type; int : 24; char last; }}; enum {{ other, values }};
        struct __attribute__((packed)) tight {{ char a; int b; unsigned c : 1; }}; struct many {{ {many} }};"
    );
    let mirror = ["Default", "PartialEq", "Eq", "PartialOrd", "Ord", "Hash", "serde::Serialize"]
        .into_iter()
        .fold(mirror(&text), Mirror::derive);
    let statements = r#"
        use std::hash::BuildHasher;
        let (zero, mut unused, mut negative) = (flags::default(), flags::default(), flags::default());
        (unused._bits1, unused._pad1[0]) = ([0x80], 1);
        let state = std::hash::RandomState::new();
        assert!(unused == zero && unused.cmp(&zero).is_eq() && state.hash_one(unused) == state.hash_one(zero));
        negative.set_low(-3);
        negative.set_high(1);
        assert!(negative < zero && negative != zero && state.hash_one(negative) != state.hash_one(zero));
        assert_eq!(format!("{negative:?}"), "flags { low: -3, high: 1, type: 0, last: 0 }");
        assert!(serde_json::to_string(&negative).unwrap().starts_with("{\"_bits1\":[13],\"type\":0,\"_pad1\":["));
        assert_eq!(format!("{:?}", tight::default()), "tight { a: 0, b: 0, c: 0 }");
        let mut last = many::default();
        last.set_m149(1);
        assert!(last > many::default());"#;
    assert_runs(&mirror, "", statements);
}

#[test]
fn the_caller_may_still_implement_what_was_not_asked_for() {
    let mirror = mirror("struct bits { unsigned a : 3; };").derive("Eq").derive("Default");
    let own = "impl PartialEq for c::bits { fn eq(&self, _: &Self) -> bool { false } }";
    assert_runs(&mirror, own, "assert!(bits::default() != bits::default());");
}
