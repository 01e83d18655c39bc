//! What each derive needs in order to act as it does on the struct without markers.
//!
//! A macro sees only how a derive is spelled. So where an attribute on the markers will do, that is preferred to hiding
//! them: a namesake from another crate ignores the attribute, but may need the fields.

use self::Cure::{Attribute, AttributeIfNamed, Format, Hide};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Cure {
    /// It never builds a value, so it is shown the item without markers.
    Hide,
    /// Each marker gets this attribute, in which `CRATE` is the derive's crate.
    Attribute(&'static str),
    /// The same if the fields have names. A newtype must stay one, so there it is `Hide`.
    AttributeIfNamed(&'static str),
    /// The struct gets the `#[display]` that derive_more would assume without markers.
    Format,
}

/// For a derive that is imported, so that its crate is unknown, and whose name several crates use.
pub(super) const IMPORTED: &str = "";

/// Without a `default` of its own, a skipped marker would make serde ask for `T: Default`.
pub(super) const SERDE: Cure = Attribute(r#"serde(skip, default = "::core::default::Default::default")"#);

/// The derives' names, the start of their crate's, and the cure.
#[rustfmt::skip]
pub(super) const KNOWN: &[(&[&str], &str, Cure)] = &[
    (&["Debug", "Eq", "Hash", "Ord", "PartialEq", "PartialOrd"], "core", Hide),
    (&["Debug", "Eq", "Hash", "Ord", "PartialEq", "PartialOrd"], "std", Hide),
    (&["Arbitrary"], "arbitrary", Attribute("arbitrary(default)")),
    (&["Arbitrary"], "proptest", Attribute(r#"proptest(value = "::core::default::Default::default()")"#)),
    (&["Archive"], "rkyv", Attribute("rkyv(with = CRATE::with::Skip)")),
    (&["Args", "Parser"], "clap", Attribute("arg(skip)")),
    (&["AsMut", "AsRef", "Debug", "Deref", "DerefMut", "Index", "IndexMut", "Into"], "derive_more", Hide),
    (&["BinRead", "BinWrite"], "binrw", Attribute("brw(ignore)")),
    (&["BorshDeserialize", "BorshSchema", "BorshSerialize"], "borsh", Attribute(r#"borsh(skip, bound(deserialize = ""))"#)),
    (&["Builder"], IMPORTED, Attribute("builder(default)")),
    (&["Builder"], "bon", Attribute("builder(skip)")),
    (&["Builder"], "derive_builder", Attribute("builder(setter(skip), default)")),
    (&["CloneGetters", "CopyGetters", "Getters", "MutGetters", "Setters", "WithSetters"], "getset", AttributeIfNamed("getset(skip)")),
    (&["Deserialize", "Serialize"], "serde", SERDE),
    (&["Display"], IMPORTED, Format),
    (&["Binary", "Display", "LowerExp", "LowerHex", "Octal", "Pointer", "UpperExp", "UpperHex"], "derive_more", Hide),
    (&["JsonSchema"], "schemars", AttributeIfNamed("schemars(skip)")),
    (&["ShaderType"], "encase", Hide),
    (&["TypedBuilder"], "typed_builder", Attribute("builder(default, setter(skip))")),
    (&["Zeroize", "ZeroizeOnDrop"], "zeroize", Attribute("zeroize(skip)")),
    (&["new"], "derive_new", Attribute("new(default)")),
];

/// A derive that vouches for a layout, and trusts the `repr` and the fields that it sees.
pub(super) struct Voucher {
    pub(super) name: &'static str,
    /// The constant of `Probe` that says whether a type has its trait.
    pub(super) has_trait: &'static str,
    /// The attribute that it reads.
    pub(super) options: &'static str,
}

impl Voucher {
    pub(super) const CHECKED_BIT_PATTERN: Self =
        Self { name: "CheckedBitPattern", has_trait: "IS_CHECKED_BIT_PATTERN", options: "bytemuck" };
}

/// A crate whose traits the library can ask about, if it has the feature of that name.
pub(super) struct VouchingCrate {
    pub(super) is_enabled: bool,
    pub(super) vouchers: &'static [Voucher],
}

// The kept expansions show the guards, whichever features a test run has.
pub(super) const BYTEMUCK: VouchingCrate = VouchingCrate {
    is_enabled: cfg!(any(feature = "bytemuck", test)),
    vouchers: &[
        Voucher::CHECKED_BIT_PATTERN,
        Voucher { name: "NoUninit", has_trait: "IS_NO_UNINIT", options: "bytemuck" },
        Voucher { name: "Pod", has_trait: "IS_NO_UNINIT", options: "bytemuck" },
    ],
};

pub(super) const ZEROCOPY: VouchingCrate = VouchingCrate {
    is_enabled: cfg!(any(feature = "zerocopy", test)),
    vouchers: &[
        Voucher { name: "IntoBytes", has_trait: "IS_INTO_BYTES", options: "zerocopy" },
        Voucher { name: "KnownLayout", has_trait: "IS_KNOWN_LAYOUT", options: "zerocopy" },
        Voucher { name: "Unaligned", has_trait: "IS_UNALIGNED", options: "zerocopy" },
    ],
};

/// The derives of bytemuck that take an enum to be no more aligned than its tag.
pub(super) const TRUST_THE_TAG: [&str; 3] = ["CheckedBitPattern", "Contiguous", "NoUninit"];
