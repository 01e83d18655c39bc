//! Puts the definitions in an order that C accepts, and keeps their names apart.

use std::collections::{BTreeSet, HashMap, HashSet, VecDeque};
use std::format;
use std::string::String;
use std::vec::Vec;

use super::Format;
use super::frame::{HELPERS, Needs};
use crate::TypeLayout;
use crate::c::{Error, ErrorKind, names};
use crate::layout::describe::{Body, Definition, Kind};

/// How much a use must know of a struct.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Need {
    /// A forward declaration will do.
    Name,
    Size,
}

/// A Rust type, as far as it can be told from others: one macro can define several of one name on one line.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Identity {
    rust_name: &'static str,
    /// Tells apart the parts of an enum with fields.
    c_name: String,
    line: u32,
    size: usize,
    fields: Vec<(&'static str, &'static str)>,
}

impl Identity {
    fn new(ty: &TypeLayout, definition: &Definition, c_name: String) -> Self {
        let fields = match ty.kind {
            Kind::Packed(value) => [("value", (value.type_name)())].into(),
            _ => ty
                .flattened()
                .unwrap_or(ty.fields())
                .iter()
                .map(|field| (field.name(), (field.ty().type_name)()))
                .collect(),
        };
        Self { rust_name: (definition.rust_name)(), c_name, line: definition.line, size: ty.size, fields }
    }
}

#[derive(Default)]
pub(super) struct Definitions<'a> {
    pub(super) guard: &'a str,
    pub(super) format: Format,
    pub(super) needs: Needs,
    /// Names that C uses without `struct` or `union`.
    pub(super) typedefs: HashSet<String>,
    pub(super) macros: BTreeSet<String>,
    pub(super) members: HashSet<&'static str>,
    /// Who has each name at file scope.
    owners: HashMap<String, String>,
    /// The text under each C name. Generic instances may share one, if C cannot tell them apart.
    texts: HashMap<String, String>,
    /// The foreign types whose size and alignment the header has asserted.
    pub(super) asserted: HashSet<(&'static str, usize, usize)>,
    pub(super) output: String,
    defined: HashSet<Identity>,
    /// The types being defined, innermost last.
    open: Vec<Identity>,
    declared: HashSet<Identity>,
    /// Types that so far are only pointed to.
    postponed: VecDeque<&'static TypeLayout>,
}

pub(super) fn unsupported(cause: &str) -> Error {
    Error::new(ErrorKind::Unsupported, cause)
}

pub(super) fn duplicate(name: &str, first: &str, second: &str) -> Error {
    let message = format!("{first} and {second} are both `{name}` in C; rename one with `#[c_layout(name = \"..\")]`");
    Error::new(ErrorKind::DuplicateName, message)
}

impl<'a> Definitions<'a> {
    pub(super) fn new(guard: &'a str, format: Format) -> Self {
        let macros = HELPERS.iter().map(|helper| format!("{guard}_{helper}")).chain([guard.into()]).collect();
        Self { guard, format, macros, ..Self::default() }
    }

    pub(super) fn of(mut self, types: &[&'static TypeLayout]) -> Result<(String, Needs), Error> {
        for &ty in types {
            self.postponed.push_back(ty);
            while let Some(next) = self.postponed.pop_front() {
                self.declare(next, "", Need::Size)?;
            }
        }
        for helper in self.needs.rare_helpers() {
            let name = format!("{}_{helper}", self.guard);
            if !self.macros.insert(name.clone()) {
                return Err(duplicate(&name, "a macro of the header", "a variant or a constant"));
            }
        }
        for name in &self.macros {
            let member = self.members.contains(name.as_str()).then_some("a field");
            if let Some(other) = self.owners.get(name).map(String::as_str).or(member) {
                return Err(duplicate(name, "a macro of the header", other));
            }
        }
        Ok((self.output, self.needs))
    }

    /// Takes a name at file scope.
    pub(super) fn claim(&mut self, name: &str, owner: String) -> Result<(), Error> {
        names::validate(name)?;
        match self.owners.get(name) {
            Some(first) if *first != owner => Err(duplicate(name, first, &owner)),
            Some(_) => Ok(()),
            None => {
                self.owners.insert(name.into(), owner);
                Ok(())
            }
        }
    }

    /// How C names the type. It is declared or defined first, if the header has not done so yet.
    pub(super) fn refer_to(
        &mut self,
        ty: &'static TypeLayout,
        definition: &Definition,
        name: String,
        need: Need,
    ) -> Result<String, Error> {
        let identity = Identity::new(ty, definition, name.clone());
        let reference = match definition.body {
            // With its keyword, a tag cannot clash in C++ with a member of the same name.
            Body::Record(record) => format!("{} {name}", record.form.keyword()),
            Body::Opaque => format!("struct {name}"),
            Body::Enum { .. } | Body::Transparent(_) => name.clone(),
        };

        if !self.defined.contains(&identity) {
            if need == Need::Size || !matches!(definition.body, Body::Record(_)) {
                self.define(ty, definition, &name, identity)?;
            } else if self.open.last() != Some(&identity) && self.declared.insert(identity) {
                self.output += &format!("\n{reference};\n");
                self.postponed.push_back(ty);
            }
        }
        // A typedef may precede the struct that it stands for.
        if need == Need::Size && matches!(definition.body, Body::Transparent(_)) {
            self.declare(ty.through_newtypes(), "", need)?;
        }
        Ok(reference)
    }

    fn define(
        &mut self,
        ty: &'static TypeLayout,
        definition: &Definition,
        name: &str,
        identity: Identity,
    ) -> Result<(), Error> {
        let Identity { rust_name, line, .. } = identity;
        if self.open.contains(&identity) {
            return Err(unsupported(&format!(
                "C cannot use `{name}` in this way before it is complete; point to a struct"
            )));
        }
        let path = rust_name.split('<').next().unwrap_or(rust_name);
        let part = if definition.part.is_some() { "a part of " } else { "" };
        self.claim(name, format!("{part}`{path}` (line {line})"))?;

        self.open.push(identity.clone());
        let text = self.definition(ty, definition, name)?;
        self.open.pop();
        self.defined.insert(identity);

        match self.texts.get(name) {
            Some(first) if *first == text => {}
            Some(_) => {
                let message = format!(
                    "`{rust_name}` and another instance of `{path}` differ, but are both `{name}` in C; \
                     declare a struct of its own for one of them"
                );
                return Err(Error::new(ErrorKind::DuplicateName, message));
            }
            None => {
                self.output += &format!("\n{text}");
                self.texts.insert(name.into(), text);
            }
        }
        Ok(())
    }
}
