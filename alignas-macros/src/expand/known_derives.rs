//! What each derive needs in order to act as it does on the struct without markers.
//!
//! A macro sees only how a derive is spelled. So where an attribute on the markers will do, that is preferred to hiding
//! them: a namesake from another crate ignores the attribute, but may need the fields.

use self::Cure::{Attribute, AttributeIfNamed, Format, Hide, HideInUnion};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Cure {
    /// It never builds a value, so it is shown the item without markers.
    Hide,
    /// A marker would count as a field that is always valid.
    HideInUnion,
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
    (&["FromZeros", "TryFromBytes"], "zerocopy", HideInUnion),
    (&["JsonSchema"], "schemars", AttributeIfNamed("schemars(skip)")),
    (&["ShaderType"], "encase", Hide),
    (&["TypedBuilder"], "typed_builder", Attribute("builder(default, setter(skip))")),
    (&["Zeroize", "ZeroizeOnDrop"], "zeroize", Attribute("zeroize(skip)")),
    (&["new"], "derive_new", Attribute("new(default)")),
];
