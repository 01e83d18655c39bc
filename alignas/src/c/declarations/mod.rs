//! C's declarations, as the compiler describes them in the DWARF of an object file.
//!
//! DWARF has every member and type, but neither packing nor natural alignments: those take a question of their own. Nor
//! does it have unnamed bit-fields or all calling conventions, which the preprocessed text shows.

mod conventions;
mod dwarf;
mod in_c;
mod measurements;
mod members;
mod nesting;
mod queries;
mod reading;
mod repairs;
mod sections;
mod target;
mod text;
mod wasm;

use std::cell::OnceCell;
use std::collections::HashMap;
use std::path::PathBuf;
use std::string::String;
use std::vec::Vec;

pub(super) use self::in_c::base_name;
pub(super) use self::measurements::{Measurements, Questions};
pub(super) use self::members::Flat;
pub(super) use self::nesting::too_deep;
pub(super) use self::reading::{Reading, Root};
pub(super) use self::target::Target;
pub(super) use self::text::{directives, tokens};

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
    pub(super) is_from_clang: bool,
    /// Rust will run on another target, so that its types must not follow that one.
    pub(super) is_for_a_peer: bool,
    /// Whether calls follow the hard-float convention of 32-bit ARM.
    pub(super) has_arm_float_registers: bool,
    /// Nothing says which they are.
    pub(super) has_transparent_unions: bool,
    /// The compiler's name and flags, in its own words.
    producer: String,
    /// Each enumerator's enum.
    enumerators: OnceCell<HashMap<String, TypeId>>,
}

pub(super) struct Origin {
    pub(super) ty: TypeId,
    /// An index into [`Declarations::files`].
    pub(super) file: usize,
    pub(super) line: u64,
    column: u64,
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
    /// What the DWARF may describe wrongly, in words.
    Unseen {
        what: &'static str,
        size: Option<u64>,
    },
    /// It is beyond the limit of nesting, or made of a type that is.
    TooDeep,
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
    /// Whether C++ passes it by address. Only clang says so unasked.
    pub(super) is_passed_by_address: Option<bool>,
    /// It has a base, a function, or a member that is not public.
    pub(super) is_more_than_in_c: bool,
    /// False only if it surely has none.
    pub(super) may_have_unnamed_bit_fields: bool,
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
    /// An index into [`Declarations::files`], and a line.
    pub(super) place: Option<(usize, u64)>,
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
    /// Spelled out with the callbacks that it takes, it would fill pages.
    pub(super) is_unwieldy: bool,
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
