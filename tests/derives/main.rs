//! Other crates' derives must act on a marked struct as on the same struct without the attribute.

#![allow(dead_code, unreachable_pub)]

// Its derive names the trait without a path.
use zeroize::Zeroize;

const LINE: usize = 64;

/// Runs the body on the structs without the attribute and with it, and with the derives by path and imported. All four
/// must give the same text.
macro_rules! same_behaviour {
    ($test:ident: $($($module:ident)::+ => $derive:ident),*; $structs:tt $body:block) => {
        #[test]
        fn $test() {
            let by_path = [
                same_behaviour!(@run [] [derive($($($module::)+$derive),*)] $structs $body),
                same_behaviour!(@run [#[alignas::alignas(crate::LINE)]] [derive($($($module::)+$derive),*)] $structs $body),
            ];
            let imported = {
                $(use $($module::)+$derive;)*
                same_behaviour!(@run [#[alignas::alignas(crate::LINE)]] [derive($($derive),*)] $structs $body)
            };
            assert_eq!([&by_path[1], &imported], [&by_path[0]; 2]);
        }
    };
    (@run $attribute:tt $derives:tt { $($item:item)* } $body:block) => {{
        $(same_behaviour!(@item $attribute $derives $item);)*
        format!("{:?}", $body)
    }};
    (@item [$($attribute:tt)*] $derives:tt $item:item) => {
        $($attribute)* #$derives $item
    };
}

same_behaviour!(derive_builder: derive_builder => Builder; {
    #[derive(Debug)] struct Named { a: u8, #[builder(default = "7")] b: u8 }
    #[derive(Debug)] struct Generic<T> { a: T }
} {
    (NamedBuilder::default().a(1).build(), NamedBuilder::default().build(), GenericBuilder::default().a("a").build())
});

same_behaviour!(typed_builder: typed_builder => TypedBuilder; {
    #[derive(Debug)] struct Named { a: u8, #[builder(default = 7)] b: u8 }
    #[derive(Debug)] struct Generic<T> { a: T }
} {
    (Named::builder().a(1).build(), Generic::builder().a("a").build())
});

same_behaviour!(bon: bon => Builder; {
    #[derive(Debug)] struct Named { a: u8, b: Option<u8> }
    #[derive(Debug)] struct Generic<T> { a: T }
} {
    (Named::builder().a(1).build(), Generic::builder().a("a").build())
});

same_behaviour!(clap: clap => Parser; {
    #[derive(Debug)] struct Named { #[arg(long)] depth: u8, name: String }
} {
    let help = <Named as clap::CommandFactory>::command().render_help().to_string();
    (<Named as clap::Parser>::parse_from(["test", "--depth", "3", "a"]), help)
});

same_behaviour!(rkyv: rkyv => Archive, rkyv => Serialize, rkyv => Deserialize; {
    #[derive(Debug, Default)] struct Named { a: u8, b: String }
    #[derive(Debug, Default)] struct Generic<T> { a: T }
    #[derive(Debug, Default)] struct Newtype(u32);
} {
    type All = (Named, Generic<u16>, Newtype);
    let bytes = rkyv::to_bytes::<rkyv::rancor::Error>(&All::default()).unwrap();
    (rkyv::from_bytes::<All, rkyv::rancor::Error>(&bytes).unwrap(), bytes)
});

same_behaviour!(borsh: borsh => BorshSerialize, borsh => BorshDeserialize; {
    #[derive(Debug)] struct Named { a: u8, b: u16 }
    #[derive(Debug)] struct Generic<T> { a: T }
    #[derive(Debug)] struct Newtype(u8);
} {
    let values = borsh::from_slice::<(Named, Generic<u8>, Newtype)>(&[1, 2, 3, 4, 5]).unwrap();
    (borsh::to_vec(&values).unwrap(), values)
});

same_behaviour!(binrw: binrw => BinRead; {
    #[derive(Debug)] struct Named { a: u8, b: u16 }
} {
    <Named as binrw::BinRead>::read_le(&mut std::io::Cursor::new([1, 2, 3])).unwrap()
});

same_behaviour!(arbitrary: arbitrary => Arbitrary; {
    #[derive(Debug)] struct Named { a: u8, b: u16 }
    #[derive(Debug)] struct Generic<T> { a: T }
    #[derive(Debug)] struct Newtype(u8);
} {
    type All = (Named, Generic<u8>, Newtype);
    (arbitrary::Unstructured::new(&[1, 2, 3, 4, 5]).arbitrary::<All>(), <All as arbitrary::Arbitrary>::size_hint(0))
});

same_behaviour!(proptest: proptest_derive => Arbitrary; {
    #[derive(Debug)] struct Named { a: u8, #[proptest(strategy = "5..9_u16")] b: u16 }
    #[derive(Debug)] struct Generic<T> { a: T }
    #[derive(Debug)] struct Newtype(u8);
} {
    use proptest::strategy::{Strategy, ValueTree};
    let mut runner = proptest::test_runner::TestRunner::deterministic();
    proptest::arbitrary::any::<(Named, Generic<u8>, Newtype)>().new_tree(&mut runner).unwrap().current()
});

same_behaviour!(zeroize_and_new: zeroize => Zeroize, derive_new => new; {
    #[derive(Debug)] struct Named { a: u8, b: String }
    #[derive(Debug)] struct Generic<T> { a: T }
    #[derive(Debug)] struct Newtype(u8);
} {
    let mut values = (Named::new(1, "b".into()), Generic::new(2_u8), Newtype::new(3));
    let before = format!("{values:?}");
    zeroize::Zeroize::zeroize(&mut values);
    (before, values)
});

same_behaviour!(schemars: schemars => JsonSchema, serde => Serialize; {
    #[serde(rename_all = "UPPERCASE")] struct Named { a: u8, b: Option<String> }
    struct Generic<T> { a: T }
    struct Newtype(u8);
    struct Unit;
} {
    serde_json::to_string(&schemars::schema_for!((Named, Generic<u8>, Newtype, Unit))).unwrap()
});

same_behaviour!(encase: encase => ShaderType; {
    #[derive(Debug)] struct Named { a: u32, b: [f32; 2] }
} {
    let value: Named = encase::StorageBuffer::new([1_u8, 0, 0, 0, 0, 0, 0, 0, 0, 0, 128, 63]).create().unwrap();
    let mut buffer = encase::StorageBuffer::new(Vec::<u8>::new());
    buffer.write(&value).unwrap();
    (value, buffer.into_inner())
});

same_behaviour!(getset: getset => Getters, getset => Setters; {
    #[derive(Default)] #[getset(get, set)] struct Named { a: u8 }
    #[derive(Default)] #[getset(get, set)] struct Generic<T> { a: T }
    #[derive(Default)] #[getset(get, set)] struct Newtype(u8);
} {
    (*Named::default().set_a(1).a(), *Generic::default().set_a(2).a(), *Newtype::default().set(3).get())
});

same_behaviour!(derive_more: derive_more => Debug, derive_more => Display, derive_more => Deref; {
    #[derive(Default)] struct Named { r#in: u8 }
    #[derive(Default)] #[display("<{a}>")] struct Generic<T> { #[deref] a: T, #[debug(skip)] b: u8 }
    #[derive(Default)] struct Newtype<T>(T);
} {
    let (a, b, c) = (Named::default(), Generic::<i8>::default(), Newtype::<f32>::default());
    (format!("{a:>3} {b} {c:.2}"), *a, *b, *c, a, b, c)
});

#[test]
fn a_request_by_a_parameter_asks_no_more_of_it() {
    #[alignas::alignas]
    #[derive(
        Debug,
        derive_builder::Builder,
        borsh::BorshDeserialize,
        derive_new::new,
        zeroize::Zeroize,
        arbitrary::Arbitrary,
        rkyv::Archive,
        rkyv::Serialize,
        rkyv::Deserialize,
        schemars::JsonSchema,
        serde::Deserialize,
    )]
    struct Slot<T> {
        #[alignas(T)]
        value: T,
    }
    let one = std::num::NonZeroU8::MIN;
    assert_eq!(SlotBuilder::default().value(one).build().unwrap().value, one);
    assert_eq!(borsh::from_slice::<Slot<std::num::NonZeroU8>>(&[1]).unwrap().value, Slot::new(one).value);
}

#[test]
fn serde_is_told_from_rkyv() {
    use serde::Serialize;
    #[alignas::alignas(LINE)]
    #[derive(Serialize, rkyv::Archive, rkyv::Serialize)]
    struct Newtype(u8);
    assert_eq!(serde_json::to_string(&alignas::init!(Newtype(7))).unwrap(), "7");
}

#[test]
fn namesakes_keep_working() {
    use alignas_namesakes::*;

    #[alignas::alignas(LINE)]
    #[derive(Archive, Arbitrary, Builder, Display, Getters, JsonSchema, Parser, Serialize)]
    struct Imported {
        a: u8,
    }
    #[alignas::alignas(LINE)]
    #[derive(alignas_namesakes::Builder, alignas_namesakes::JsonSchema)]
    struct ByPath {
        a: u8,
    }
    assert_eq!([Imported::builder().a, Imported::getters().a, Imported::schema().a, ByPath::schema().a], [0; 4]);
    {
        use displaydoc::Display;
        /// code {0}
        #[alignas::alignas(LINE)]
        #[derive(Display)]
        struct Documented(u8);
        assert_eq!(alignas::init!(Documented(3)).to_string(), "code 3");
    }
}

#[test]
fn an_unknown_derive_can_be_told_what_to_do() {
    use derive_builder::Builder as Renamed;
    use derive_more::Debug as Shown;

    #[alignas::alignas(LINE, marker_attrs = [builder(default)], hide_markers_from = [Shown])]
    #[derive(Renamed, Shown)]
    struct Named {
        a: u8,
    }
    assert_eq!(format!("{:?}", NamedBuilder::default().a(1).build().unwrap()), "Named { a: 1 }");

    #[alignas::alignas(LINE, marker_attrs = [derive_where(skip)])]
    #[derive_where::derive_where(Debug)]
    struct Generic<T> {
        a: std::marker::PhantomData<T>,
    }
    assert!(!format!("{:?}", alignas::init!(Generic::<u8> { a: std::marker::PhantomData })).contains("Align"));
}

#[test]
fn thiserror_works_below_the_attribute() {
    #[alignas::alignas(LINE)]
    #[derive(Debug, thiserror::Error)]
    #[error("code {code}")]
    struct Failure {
        code: u8,
    }
    assert_eq!(alignas::init!(Failure { code: 3 }).to_string(), "code 3");
}
