//! C's declarations, as the compiler describes them in the DWARF of an object file.
//!
//! DWARF has every member and type, but neither packing nor natural alignments: those take a question of their own.

mod alignments;
mod dwarf;
mod in_c;
mod in_rust;
mod members;
mod queries;
mod sections;

use std::cell::OnceCell;
use std::collections::HashMap;
use std::path::PathBuf;
use std::string::String;
use std::vec::Vec;

pub(super) use self::alignments::Alignments;
pub(super) use self::members::Flat;

/// An index into [`Declarations::types`].
pub(super) type TypeId = usize;

pub(super) const VOID: TypeId = 0;

pub(super) struct Declarations {
    pub(super) types: Vec<Type>,
    /// Where the types at file scope are defined.
    pub(super) origins: Vec<Origin>,
    pub(super) files: Vec<PathBuf>,
    pub(super) target: Target,
    pub(super) is_cpp: bool,
    /// Each enumerator's enum.
    enumerators: OnceCell<HashMap<String, TypeId>>,
}

pub(super) struct Origin {
    pub(super) ty: TypeId,
    /// An index into [`Declarations::files`].
    pub(super) file: usize,
    pub(super) line: u64,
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
    /// It has a destructor or a copy constructor of its own, so C++ passes it by address. `None` if
    /// nothing says so or denies it.
    pub(super) has_own_life_cycle: Option<bool>,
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
        let (types, origins, files) = (std::vec![Type::Void], Vec::new(), Vec::new());
        let mut this = Self { types, origins, files, target, is_cpp, enumerators: OnceCell::new() };
        dwarf::read(&sections, &mut this).map_err(|error| std::format!("its DWARF is malformed ({error})"))?;
        this.forget_inherited_requests();
        Ok(this)
    }

    /// GCC repeats a record's request on each of its typedefs.
    fn forget_inherited_requests(&mut self) {
        for id in 0..self.types.len() {
            let Type::Typedef { of, request: Some(own), .. } = self.types[id] else { continue };
            let is_the_records = self.record(self.element(of)).is_some_and(|record| record.request == Some(own));
            let is_inherited = is_the_records && self.typedef_request(of).is_none_or(|inner| inner == own);
            if let (Type::Typedef { request, .. }, true) = (&mut self.types[id], is_inherited) {
                *request = None;
            }
        }
    }
}
