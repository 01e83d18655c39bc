//! The Rust items for one reading of the headers, as values.

pub(super) mod cfg;
mod docs;
mod doubt;

use std::collections::HashSet;
use std::string::String;
use std::vec::Vec;

pub(super) use self::docs::Docs;
pub(super) use self::doubt::{Doubt, Limit, System};
use crate::c::abi::counterpart::ArchVector;
use crate::c::abi::packing::Packing;
use crate::c::abi::rust_type::{RustType, Scalar, Width};
use crate::c::declarations::{Target, TypeId};

pub(super) struct Module {
    pub(super) target: Target,
    pub(super) widths: Widths,
    pub(super) items: Vec<Item>,
    pub(super) assertions: Vec<Assertion>,
    /// The C type behind each Rust type that has a layout, and behind the first constant of each enum without a name.
    pub(super) sources: Vec<(String, TypeId)>,
    /// The same for each opaque type that C defines, and for its aliases.
    pub(super) opaque: Vec<(String, TypeId)>,
    /// The Rust name of each macro.
    pub(super) macros: Vec<String>,
    /// The Rust name of each type that a derive is demanded for.
    pub(super) derived_for: Vec<String>,
}

/// The bits of the numbers that differ between targets.
#[derive(Clone, Copy)]
pub(super) struct Widths {
    pub(super) int: u64,
    pub(super) long: u64,
    pub(super) double: u64,
    pub(super) pointer: u64,
}

#[derive(Clone, PartialEq)]
pub(super) enum Item {
    Record(Record),
    /// A type that is only pointed to.
    Opaque {
        name: String,
        c_name: Option<String>,
        docs: Docs,
    },
    Alias {
        name: String,
        ty: RustType,
        docs: Docs,
    },
    External(External),
    /// A typedef whose size is no multiple of its alignment, which only a comment can stand for.
    MissingAlias {
        name: String,
        size: u64,
        align: u64,
    },
    Constant(Constant),
    /// One name for the vector of each target that has it.
    Vector {
        name: String,
        on_each_target: Vec<ArchVector>,
    },
    StandIn(StandIn),
    Accessors {
        owner: String,
        bit_fields: Vec<BitField>,
    },
    /// It lets the structs that hold the union derive `Debug`.
    UnionDebug {
        owner: String,
    },
    /// The functions that accessors call.
    BitHelpers,
}

/// What an item is known by in every reading.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Key<'a> {
    Type(&'a str),
    Constant(&'a str),
    Accessors(&'a str),
    UnionDebug(&'a str),
    BitHelpers,
}

#[derive(Clone, PartialEq)]
pub(super) struct Record {
    pub(super) head: Head,
    pub(super) ask: Ask,
    /// Whether it needs `#[alignas]` even without a request.
    pub(super) is_annotated: bool,
    /// Whether some of its bytes are no field's.
    pub(super) has_holes: bool,
    pub(super) fields: Vec<(Field, Ask)>,
}

#[derive(Clone, Default, PartialEq)]
pub(super) struct Head {
    pub(super) name: String,
    /// If Rust's differs.
    pub(super) c_name: Option<String>,
    pub(super) is_union: bool,
    pub(super) packing: Packing,
    /// It has `padding = zeroed`.
    pub(super) is_zeroed: bool,
    pub(super) derives: Vec<String>,
    /// The traits that a derive would get wrong, or could not give.
    pub(super) written_out: Vec<Written>,
    /// What those traits go by. Empty if there are none.
    pub(super) values: Vec<Access>,
    pub(super) docs: Docs,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Written {
    Debug,
    Default,
    PartialEq,
    PartialOrd,
    Ord,
    Hash,
}

/// The way to one of a struct's values.
#[derive(Clone, PartialEq)]
pub(super) enum Access {
    Field(String),
    /// A field that may lack `Debug`.
    External(String),
    Getter(String),
}

#[derive(Clone, PartialEq)]
pub(super) struct Field {
    pub(super) name: String,
    pub(super) ty: RustType,
    pub(super) member: Member,
    /// For a type that leads to an external one, which may lack `CLayout`.
    pub(super) c_type: Option<String>,
    pub(super) docs: Docs,
}

/// What a field is in C.
#[derive(Clone, PartialEq)]
pub(super) enum Member {
    OfTheSameName,
    Named(String),
    /// Nothing that C can name.
    Unchecked,
    /// Nor does it have a value.
    Padding,
}

/// An alignment, and whether to write a request for it.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Ask {
    pub(super) align: u64,
    pub(super) need: Need,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Need {
    #[default]
    None,
    /// C has a request that changes nothing on this target.
    Idle,
    Needed,
}

/// A newtype with the layout of a type that Rust lacks.
#[derive(Clone, PartialEq)]
pub(super) struct StandIn {
    pub(super) name: String,
    /// If `c_type` takes its name.
    pub(super) c_type: Option<String>,
    pub(super) contents: RustType,
    pub(super) derives: Vec<String>,
    pub(super) docs: Docs,
}

/// An alias of a type from elsewhere.
#[derive(Clone, PartialEq)]
pub(super) struct External {
    pub(super) name: String,
    pub(super) path: String,
    /// C's size and alignment, unless its type is incomplete.
    pub(super) layout: Option<(u64, u64)>,
    /// If it is only pointed to, an opaque type will do.
    pub(super) is_held: bool,
    pub(super) holds_an_atomic: bool,
}

#[derive(Clone, PartialEq)]
pub(super) struct Constant {
    pub(super) name: String,
    /// `Void` for a text.
    pub(super) ty: RustType,
    pub(super) value: Value,
    /// And otherwise an enumerator.
    pub(super) is_a_macro: bool,
    pub(super) docs: Docs,
}

#[derive(Clone, PartialEq)]
pub(super) enum Value {
    /// A `u128` may seem negative.
    Integer {
        value: i128,
        is_hex: bool,
    },
    /// Those of an `f64`.
    Float {
        bits: u64,
    },
    Bool(bool),
    /// With its terminating zero.
    Text(Vec<u8>),
}

#[derive(Clone, PartialEq)]
pub(super) struct BitField {
    pub(super) getter: String,
    pub(super) setter: String,
    pub(super) ty: RustType,
    /// It may be so only on some targets, as `c_char` is.
    pub(super) may_be_signed: bool,
    /// The field that holds it.
    pub(super) storage: String,
    /// Within the storage, counted in the order of memory.
    pub(super) start: u64,
    pub(super) width: u64,
    pub(super) is_volatile: bool,
    pub(super) docs: Docs,
}

#[derive(Clone, PartialEq)]
pub(super) struct Assertion {
    pub(super) name: String,
    pub(super) size: u64,
    pub(super) align: u64,
    pub(super) offsets: Vec<(String, u64)>,
}

impl Module {
    /// Those of the types that lower an alignment.
    pub(super) fn packed_names(&self) -> HashSet<&str> {
        let mut names = HashSet::new();
        for item in &self.items {
            let mut is_packed = matches!(item, Item::Record(record) if record.head.packing.is_some());
            for ty in item.types() {
                ty.for_each_part(&mut |part| is_packed |= matches!(part, RustType::Packed(_)));
            }
            if let (Key::Type(name), true) = (item.key(), is_packed) {
                names.insert(name);
            }
        }
        names
    }
}

impl Item {
    pub(super) fn key(&self) -> Key<'_> {
        match self {
            Self::Record(Record { head: Head { name, .. }, .. })
            | Self::Opaque { name, .. }
            | Self::Alias { name, .. }
            | Self::MissingAlias { name, .. }
            | Self::External(External { name, .. })
            | Self::Vector { name, .. }
            | Self::StandIn(StandIn { name, .. }) => Key::Type(name),
            Self::Constant(Constant { name, .. }) => Key::Constant(name),
            Self::Accessors { owner, .. } => Key::Accessors(owner),
            Self::UnionDebug { owner } => Key::UnionDebug(owner),
            Self::BitHelpers => Key::BitHelpers,
        }
    }

    /// The types that it names.
    pub(super) fn types(&self) -> Vec<&RustType> {
        match self {
            Self::Constant(Constant { value: Value::Text(_), .. }) => Vec::new(),
            Self::Record(record) => record.fields.iter().map(|(field, _)| &field.ty).collect(),
            Self::Alias { ty, .. }
            | Self::Constant(Constant { ty, .. })
            | Self::StandIn(StandIn { contents: ty, .. }) => [ty].into(),
            Self::Accessors { bit_fields, .. } => bit_fields.iter().map(|bit_field| &bit_field.ty).collect(),
            _ => Vec::new(),
        }
    }

    /// What it means on a target with these widths.
    pub(super) fn resolved(&self, widths: Widths) -> Self {
        let mut item = self.clone();
        let types: Vec<&mut RustType> = match &mut item {
            Self::Record(record) => record.fields.iter_mut().map(|(field, _)| &mut field.ty).collect(),
            Self::Alias { ty, .. }
            | Self::Constant(Constant { ty, .. })
            | Self::StandIn(StandIn { contents: ty, .. }) => [ty].into(),
            Self::Accessors { bit_fields, .. } => bit_fields.iter_mut().map(|bit_field| &mut bit_field.ty).collect(),
            _ => Vec::new(),
        };
        for ty in types {
            *ty = widths.resolve(ty);
        }
        item
    }
}

impl Widths {
    /// The type with a number of bits for `c_long`, `usize` and the like.
    pub(super) fn resolve(self, ty: &RustType) -> RustType {
        let fixed = |scalar: Scalar| {
            let Scalar::Integer { is_signed, width } = scalar else { return scalar };
            let bits = match width {
                Width::Int => self.int,
                Width::Long => self.long,
                Width::LongLong => 64,
                Width::Pointer => self.pointer,
                Width::Bits(_) | Width::Char | Width::Short => return scalar,
            };
            Scalar::Integer { is_signed, width: Width::Bits(bits) }
        };
        ty.map(&|name| RustType::Named(name.clone()), &fixed)
    }
}
