//! C's declarations, as the compiler describes them in the DWARF of an object file.
//!
//! DWARF has every member and type, but neither packing nor natural alignments: those take a question of their own.

mod alignments;
mod dwarf;
mod in_c;
mod in_rust;
mod members;
mod sections;

use std::cell::OnceCell;
use std::collections::HashMap;
use std::string::String;
use std::vec::Vec;

pub(super) use self::alignments::Alignments;
pub(super) use self::members::Flat;

/// An index into [`Declarations::types`].
pub(super) type TypeId = usize;

pub(super) const VOID: TypeId = 0;

pub(super) struct Declarations {
    pub(super) types: Vec<Type>,
    pub(super) target: Target,
    pub(super) is_cpp: bool,
    /// Each enumerator's enum.
    enumerators: OnceCell<HashMap<String, TypeId>>,
}

#[derive(Clone, Copy)]
pub(super) struct Target {
    pub(super) architecture: object::Architecture,
    pub(super) format: object::BinaryFormat,
    pub(super) is_big_endian: bool,
    pub(super) pointer_size: u64,
}

pub(super) enum Type {
    Void,
    Base {
        name: String,
        class: BaseClass,
        size: u64,
    },
    Pointer {
        to: TypeId,
        size: u64,
        is_reference: bool,
    },
    Const(TypeId),
    /// `volatile` or `restrict`, which mean nothing to a layout.
    Qualified(&'static str, TypeId),
    /// `_Atomic(T)` or `std::atomic<T>`.
    Atomic(TypeId),
    Typedef {
        name: Name,
        of: TypeId,
        request: Option<u64>,
    },
    /// A flexible array has no length.
    Array {
        element: TypeId,
        len: Option<u64>,
    },
    /// It has a size of its own only if it is padded.
    Vector {
        lane: TypeId,
        lanes: u64,
        size: Option<u64>,
    },
    Record(Record),
    Enum(Enum),
    Function(Function),
    /// What Rust has nothing like, in words.
    Other {
        what: &'static str,
        size: Option<u64>,
    },
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum BaseClass {
    Signed,
    Unsigned,
    Bool,
    Float,
    Complex,
    Other,
}

#[derive(Clone, Default)]
pub(super) struct Name {
    /// Empty if there is none.
    pub(super) own: String,
    /// The namespaces and classes around it, as in `net::`.
    pub(super) scope: String,
}

pub(super) struct Record {
    pub(super) name: Name,
    pub(super) is_union: bool,
    /// `None` if it is only declared.
    pub(super) size: Option<u64>,
    /// Compilers also give it if only a member has a request.
    pub(super) request: Option<u64>,
    pub(super) members: Vec<Member>,
    pub(super) obstacle: Option<Obstacle>,
    /// It has a destructor or a copy constructor of its own, so C++ passes it by address.
    pub(super) has_own_life_cycle: bool,
}

/// What makes a class more than its members.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Obstacle {
    /// The pointer to their table is among the members.
    VirtualFunctions,
    /// It has no fixed offset.
    VirtualBase,
}

pub(super) struct Member {
    /// Empty for an anonymous struct or union, and for a base class.
    pub(super) name: String,
    pub(super) ty: TypeId,
    pub(super) bit_offset: u64,
    /// Of a bit-field.
    pub(super) width: Option<u64>,
    pub(super) request: Option<u64>,
}

pub(super) struct Enum {
    pub(super) name: Name,
    pub(super) size: u64,
    /// `VOID` if the compiler does not tell.
    pub(super) underlying: TypeId,
    /// `enum class`.
    pub(super) is_scoped: bool,
    pub(super) values: Vec<(String, i128)>,
}

pub(super) struct Function {
    pub(super) parameters: Vec<TypeId>,
    pub(super) result: TypeId,
    pub(super) is_variadic: bool,
    /// False for C's `f()`, which says nothing of its parameters.
    pub(super) has_prototype: bool,
    pub(super) convention: Convention,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Convention {
    C,
    Stdcall,
    Other,
    Unknown,
}

impl Name {
    pub(super) fn qualified(&self) -> String {
        self.scope.clone() + &self.own
    }
}

impl Declarations {
    /// Reads all the types of an object file. The error says what is wrong with it.
    pub(super) fn read(object: &[u8], is_cpp: bool) -> Result<Self, String> {
        let (sections, target) = sections::load(object)?;
        let types =
            dwarf::read(&sections, target, is_cpp).map_err(|error| std::format!("its DWARF is malformed ({error})"))?;
        Ok(Self { types, target, is_cpp, enumerators: OnceCell::new() })
    }

    /// The type, and then what each typedef and qualifier stands for.
    pub(super) fn layers(&self, id: TypeId) -> impl Iterator<Item = TypeId> {
        core::iter::successors(Some(id), |&id| match self.types[id] {
            Type::Const(inner) | Type::Qualified(_, inner) | Type::Typedef { of: inner, .. } => Some(inner),
            _ => None,
        })
    }

    /// Without typedefs and qualifiers.
    pub(super) fn bare_id(&self, id: TypeId) -> TypeId {
        self.layers(id).last().unwrap_or(id)
    }

    pub(super) fn bare(&self, id: TypeId) -> &Type {
        &self.types[self.bare_id(id)]
    }

    pub(super) fn record(&self, id: TypeId) -> Option<&Record> {
        if let Type::Record(record) = self.bare(id) { Some(record) } else { None }
    }

    /// An array is as `const` as its elements.
    pub(super) fn is_const(&self, id: TypeId) -> bool {
        self.layers(id).any(|layer| match self.types[layer] {
            Type::Const(_) => true,
            Type::Array { element, .. } => self.is_const(element),
            _ => false,
        })
    }

    /// The alignment that a typedef sets, also for an array's elements.
    pub(super) fn typedef_request(&self, id: TypeId) -> Option<u64> {
        self.layers(id).find_map(|layer| match self.types[layer] {
            Type::Typedef { request, .. } => request,
            Type::Array { element, .. } => self.typedef_request(element),
            _ => None,
        })
    }

    /// Zero for a flexible array. `None` for an incomplete type.
    pub(super) fn size(&self, id: TypeId) -> Option<u64> {
        match *self.bare(id) {
            Type::Base { size, .. } | Type::Pointer { size, .. } => Some(size),
            Type::Vector { lane, lanes, size } => size.or(Some(self.size(lane)? * lanes)),
            Type::Enum(Enum { size, .. }) => Some(size),
            Type::Record(Record { size, .. }) | Type::Other { size, .. } => size,
            Type::Atomic(value) => self.size(value),
            Type::Array { element, len } => self.size(element)?.checked_mul(len.unwrap_or(0)),
            _ => None,
        }
    }

    /// Whether they are one type, but for typedefs and qualifiers.
    pub(super) fn are_one_type(&self, a: TypeId, b: TypeId) -> bool {
        match (self.bare(a), self.bare(b)) {
            (Type::Base { name, class, size }, Type::Base { name: b_name, class: b_class, size: b_size }) => {
                // There is more than one format of 16 bytes.
                class == b_class && size == b_size && (name == b_name || *size <= 8 || *class != BaseClass::Float)
            }
            (&Type::Pointer { to, .. }, &Type::Pointer { to: b, .. }) => {
                self.is_const(to) == self.is_const(b) && self.are_one_type(to, b)
            }
            (Type::Array { element, len }, Type::Array { element: b, len: b_len }) => {
                len == b_len && self.are_one_type(*element, *b)
            }
            (Type::Vector { lane, lanes, .. }, Type::Vector { lane: b, lanes: b_lanes, .. }) => {
                lanes == b_lanes && self.are_one_type(*lane, *b)
            }
            (&Type::Atomic(a), &Type::Atomic(b)) => self.are_one_type(a, b),
            (Type::Function(a), Type::Function(b)) => {
                let mut pairs = a.parameters.iter().zip(&b.parameters).chain([(&a.result, &b.result)]);
                (a.parameters.len(), a.is_variadic, a.convention) == (b.parameters.len(), b.is_variadic, b.convention)
                    && pairs.all(|(&a, &b)| self.are_one_type(a, b))
            }
            _ => self.bare_id(a) == self.bare_id(b),
        }
    }

    /// Its tag, or else the nearest typedef.
    pub(super) fn own_name(&self, id: TypeId) -> Option<&str> {
        let names = self.layers(id).filter_map(|layer| self.name(layer));
        names.map(|name| name.own.as_str()).last()
    }

    /// The name of a typedef, or a tag.
    pub(super) fn name(&self, id: TypeId) -> Option<&Name> {
        match &self.types[id] {
            Type::Typedef { name, .. } | Type::Record(Record { name, .. }) | Type::Enum(Enum { name, .. }) => {
                Some(name).filter(|name| !name.own.is_empty())
            }
            _ => None,
        }
    }

    /// The enum that has an enumerator of this name, outside `enum class`.
    pub(super) fn enum_with(&self, name: &str) -> Option<&Enum> {
        let values = |id: TypeId| match &self.types[id] {
            Type::Enum(enumeration) if !enumeration.is_scoped => &enumeration.values[..],
            _ => &[],
        };
        let entries = |id: TypeId| values(id).iter().map(move |(name, _)| (name.clone(), id));
        let &id = self.enumerators.get_or_init(|| (0..self.types.len()).flat_map(entries).collect()).get(name)?;
        if let Type::Enum(enumeration) = &self.types[id] { Some(enumeration) } else { None }
    }

    /// Whether C++ passes the type by address, since copying its bytes would not do.
    pub(super) fn is_passed_by_address(&self, id: TypeId) -> bool {
        match self.bare(id) {
            Type::Array { element, .. } => self.is_passed_by_address(*element),
            Type::Record(record) if self.is_cpp => {
                record.has_own_life_cycle
                    || record.obstacle.is_some()
                    || record.members.iter().any(|member| self.is_passed_by_address(member.ty))
            }
            _ => false,
        }
    }

    /// What a typedef stands for.
    pub(super) fn aliased(&self, id: TypeId) -> TypeId {
        if let Type::Typedef { of, .. } = self.types[id] { of } else { id }
    }

    /// The pointees of the members of the struct with this name: how a probe hands over the types that it names.
    pub(super) fn pointees_in(&self, name: &str) -> Option<Vec<TypeId>> {
        let record = self.types.iter().find_map(|ty| match ty {
            Type::Record(record) if record.name.own == name && record.size.is_some() => Some(record),
            _ => None,
        })?;
        let pointee =
            |member: &Member| if let Type::Pointer { to, .. } = self.types[member.ty] { Some(to) } else { None };
        record.members.iter().map(pointee).collect()
    }
}
