//! A random record, as it is declared.

use std::rc::Rc;

use super::scalars::Scalar;

#[derive(Default)]
pub(super) struct Record {
    /// Empty for an anonymous one.
    pub(super) name: String,
    pub(super) is_union: bool,
    pub(super) packing: Packing,
    pub(super) alignment: Option<usize>,
    pub(super) bases: Vec<Rc<Record>>,
    pub(super) members: Vec<Member>,
    /// Special member functions, with `@` for the name of the class.
    pub(super) functions: Option<&'static str>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Packing {
    #[default]
    Natural,
    Attribute,
    Pragma(usize),
}

pub(super) enum Member {
    Field(Field),
    BitField { name: Option<String>, ty: &'static Scalar, width: usize },
    Anonymous(Record),
}

pub(super) struct Field {
    pub(super) name: String,
    pub(super) ty: Type,
    pub(super) shape: Shape,
    pub(super) no_unique_address: bool,
}

pub(super) enum Type {
    Scalar(&'static Scalar),
    Record(Rc<Record>),
}

#[derive(Clone, Copy)]
pub(super) enum Shape {
    Single,
    Array(usize),
    Flexible,
}

impl Record {
    pub(super) fn keyword(&self) -> &'static str {
        if self.is_union { "union" } else { "struct" }
    }

    pub(super) fn c_type(&self) -> String {
        format!("{} {}", self.keyword(), self.name)
    }

    /// Its bases, and the named records among its members.
    pub(super) fn held(&self) -> Vec<&Record> {
        let mut held: Vec<&Record> = self.bases.iter().map(Rc::as_ref).collect();
        for member in &self.members {
            match member {
                Member::Field(Field { ty: Type::Record(record), .. }) => held.push(record),
                Member::Anonymous(record) => held.extend(record.held()),
                _ => {}
            }
        }
        held
    }

    pub(super) fn has_functions(&self) -> bool {
        self.functions.is_some() || self.held().into_iter().any(Record::has_functions)
    }

    pub(super) fn is_flexible(&self) -> bool {
        matches!(self.members.last(), Some(Member::Field(Field { shape: Shape::Flexible, .. })))
    }

    /// Its size without padding.
    pub(super) fn rough_size(&self) -> usize {
        let sizes = self.members.iter().map(Member::rough_size);
        if self.is_union {
            return sizes.max().unwrap_or(0);
        }
        sizes.chain(self.bases.iter().map(|base| base.rough_size())).sum()
    }
}

impl Member {
    pub(super) fn rough_size(&self) -> usize {
        match self {
            Self::BitField { width, .. } => width.div_ceil(8),
            Self::Anonymous(record) => record.rough_size(),
            Self::Field(field) => {
                let size = match &field.ty {
                    Type::Scalar(scalar) => scalar.size,
                    Type::Record(record) => record.rough_size().max(1),
                };
                match field.shape {
                    Shape::Single => size,
                    Shape::Array(length) => size * length,
                    Shape::Flexible => 0,
                }
            }
        }
    }
}
