//! The types of fields.

use fastrand::Rng;

#[derive(Clone, PartialEq)]
pub(super) enum Type {
    Int,
    Bool,
    /// Has a destructor, which is observed.
    Tracked,
    /// A function pointer, for closures.
    Measure,
    Pointer(Pointer, Box<Type>),
    /// A `usize` that was cast from a pointer to this.
    Address(Box<Type>),
    Holder(Holder, Box<Type>),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Pointer {
    Shared,
    Unique,
    RawConst,
    RawMut,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Holder {
    Option,
    Result,
    Array,
    Tuple,
    Struct,
    TupleStruct,
    Enum,
}

impl Type {
    /// A static can hold no mutable borrow, and can run no destructor.
    pub(super) fn draw(rng: &mut Rng, in_static: bool) -> Self {
        if !in_static && rng.u8(..16) == 0 {
            return Self::Address(Box::new(Self::draw_nested(rng, in_static, 0)));
        }
        Self::draw_nested(rng, in_static, 3)
    }

    fn draw_nested(rng: &mut Rng, in_static: bool, depth: usize) -> Self {
        let percent_nested = [0, 25, 40, 88][depth];
        if rng.u8(..100) >= percent_nested {
            return match rng.u8(..10) {
                0 => Self::Measure,
                1 | 2 => Self::Bool,
                3..=5 if !in_static => Self::Tracked,
                _ => Self::Int,
            };
        }
        let inner = Box::new(Self::draw_nested(rng, in_static, depth - 1));
        match rng.u8(..12) {
            0 if !in_static => Self::Pointer(Pointer::Unique, inner),
            1 if !in_static => Self::Pointer(Pointer::RawMut, inner),
            0..=3 => Self::Pointer(Pointer::Shared, inner),
            4..=8 => Self::Pointer(Pointer::RawConst, inner),
            _ => {
                use Holder::{Array, Enum, Option, Result, Struct, Tuple, TupleStruct};
                let holder =
                    [Option, Option, Result, Array, Tuple, Struct, TupleStruct, Enum][usize::from(rng.u8(..8))];
                // A holder is of most interest around a pointer.
                if inner.has_pointer() || rng.u8(..3) == 0 {
                    return Self::Holder(holder, inner);
                }
                Self::Holder(holder, Box::new(Self::Pointer(Pointer::RawConst, inner)))
            }
        }
    }

    pub(super) fn has_pointer(&self) -> bool {
        match self {
            Self::Pointer(..) | Self::Address(_) => true,
            Self::Holder(_, inner) => inner.has_pointer(),
            _ => false,
        }
    }

    /// The same with a reference for each raw pointer and address.
    pub(super) fn twin(&self) -> Self {
        match self {
            Self::Pointer(Pointer::Unique | Pointer::RawMut, inner) => {
                Self::Pointer(Pointer::Unique, Box::new(inner.twin()))
            }
            Self::Pointer(_, inner) | Self::Address(inner) => Self::Pointer(Pointer::Shared, Box::new(inner.twin())),
            Self::Holder(holder, inner) => Self::Holder(*holder, Box::new(inner.twin())),
            _ => self.clone(),
        }
    }

    pub(super) fn spelling(&self) -> String {
        let (template, inner) = match self {
            Self::Int => return "i32".to_owned(),
            Self::Bool => return "bool".to_owned(),
            Self::Tracked => return "Tracked".to_owned(),
            Self::Measure => return "Measure".to_owned(),
            Self::Address(_) => return "usize".to_owned(),
            Self::Pointer(Pointer::Shared, inner) => ("&$", inner),
            Self::Pointer(Pointer::Unique, inner) => ("&mut $", inner),
            Self::Pointer(Pointer::RawConst, inner) => ("*const $", inner),
            Self::Pointer(Pointer::RawMut, inner) => ("*mut $", inner),
            Self::Holder(Holder::Option, inner) => ("Option<$>", inner),
            Self::Holder(Holder::Result, inner) => ("Result<$, $>", inner),
            Self::Holder(Holder::Array, inner) => ("[$; 2]", inner),
            Self::Holder(Holder::Tuple, inner) => ("(i32, $)", inner),
            Self::Holder(Holder::Struct, inner) => ("Pair<$, i32>", inner),
            Self::Holder(Holder::TupleStruct, inner) => ("Wrap<$>", inner),
            Self::Holder(Holder::Enum, inner) => ("Choice<$>", inner),
        };
        template.replace('$', &inner.spelling())
    }

    /// Some value that outlives the case, for a base or a declaration. It needs the type to be written.
    pub(super) fn filler(&self, constant: bool) -> String {
        let (template, inner) = match self {
            Self::Int | Self::Address(_) => return "40".to_owned(),
            Self::Bool => return "true".to_owned(),
            Self::Tracked => return "Tracked { id: 40 }".to_owned(),
            Self::Measure => return "((|_, _| 40) as Measure)".to_owned(),
            Self::Pointer(Pointer::RawConst, _) => return "std::ptr::null()".to_owned(),
            Self::Pointer(Pointer::RawMut, _) => return "std::ptr::null_mut()".to_owned(),
            Self::Pointer(_, inner) if constant => ("&$", inner),
            Self::Pointer(_, inner) => return format!("leak::<{}>({})", inner.spelling(), inner.filler(false)),
            Self::Holder(Holder::Option, inner) => ("Some($)", inner),
            Self::Holder(Holder::Result, inner) => ("Ok($)", inner),
            Self::Holder(Holder::Array, inner) => ("[$, $]", inner),
            Self::Holder(Holder::Tuple, inner) => ("(41, $)", inner),
            Self::Holder(Holder::Struct, inner) => ("Pair { left: $, right: 41 }", inner),
            Self::Holder(Holder::TupleStruct, inner) => ("Wrap($)", inner),
            Self::Holder(Holder::Enum, inner) => ("Choice::Named { inner: $ }", inner),
        };
        template.replace('$', &inner.filler(constant))
    }
}
