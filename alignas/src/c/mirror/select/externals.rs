//! The C types for which the mirror uses Rust types from elsewhere.

use std::collections::HashMap;
use std::format;
use std::string::String;
use std::vec::Vec;

use crate::c::declarations::{Declarations, Type, TypeId};
use crate::c::{Error, ErrorKind};

pub(in crate::c::mirror) struct External {
    /// As the caller named it, so perhaps a typedef.
    pub(in crate::c::mirror) named: TypeId,
    pub(in crate::c::mirror) path: String,
}

/// By the record or enum that each is, or else by its typedef.
#[derive(Default)]
pub(in crate::c::mirror) struct Externals(HashMap<TypeId, External>);

impl Externals {
    pub(super) fn add(&mut self, c: &Declarations, named: TypeId, path: &str) -> Result<(), Error> {
        let is_tagged = matches!(c.bare(named), Type::Record(_) | Type::Enum(_)) && c.typedef_request(named).is_none();
        let spelled = c.in_c(named, "");
        if c.name(named).is_none() || matches!(c.bare(named), Type::Function(_)) {
            let message =
                format!("`{spelled}` cannot be external; name a struct, a union, an enum or a typedef of data");
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
        match self.0.insert(if is_tagged { c.bare_id(named) } else { named }, External { named, path: path.into() }) {
            Some(other) if other.path != path => {
                let message = format!("`{spelled}` cannot be both `{}` and `{path}`; name one", other.path);
                Err(Error::new(ErrorKind::DuplicateName, message))
            }
            _ => Ok(()),
        }
    }

    pub(in crate::c::mirror) fn get(&self, id: TypeId) -> Option<&External> {
        self.0.get(&id)
    }

    pub(in crate::c::mirror) fn all(&self) -> Vec<(TypeId, &External)> {
        let mut all: Vec<(TypeId, &External)> = self.0.iter().map(|(&id, external)| (id, external)).collect();
        all.sort_by_key(|(id, _)| *id);
        all
    }

    /// The external typedef that the type is, or is an alias of.
    pub(in crate::c::mirror) fn typedef_in(&self, c: &Declarations, id: TypeId) -> Option<TypeId> {
        c.layers(id).find(|layer| self.0.contains_key(layer) && matches!(c.types[*layer], Type::Typedef { .. }))
    }

    /// The external that the type is, or is an array of.
    pub(in crate::c::mirror) fn held_in(&self, c: &Declarations, id: TypeId) -> Option<TypeId> {
        c.layers(id).find(|layer| self.0.contains_key(layer)).or_else(|| match *c.bare(id) {
            Type::Array { element, .. } => self.held_in(c, element),
            _ => None,
        })
    }
}
