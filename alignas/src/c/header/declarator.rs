//! C's inside-out syntax for declaring a name of some type.

use std::format;
use std::string::String;
use std::vec::Vec;

use super::definitions::{Definitions, Need, unsupported};
use crate::TypeLayout;
use crate::c::{Error, names};
use crate::layout::describe::{Kind, Lazy};

impl Definitions<'_> {
    /// Declares `name`, which may be empty, after making sure that the header has what that takes.
    pub(super) fn declare(&mut self, ty: &'static TypeLayout, name: &str, need: Need) -> Result<String, Error> {
        self.declare_qualified(ty, "", name, need)
    }

    /// `qualifier` is `const ` if the thing declared is, and `inner` is the declarator so far.
    fn declare_qualified(
        &mut self,
        ty: &'static TypeLayout,
        qualifier: &str,
        inner: &str,
        need: Need,
    ) -> Result<String, Error> {
        let base = match &ty.kind {
            Kind::Array(_, 0) => {
                return Err(unsupported(
                    "C has no empty arrays, except last in a struct with other fields; give it a length, \
                     or mark the struct `#[c_layout(opaque)]`",
                ));
            }
            Kind::Array(element, len) => {
                return self.declare_array(element, qualifier, &format!("{}[{len}]", grouped(inner)));
            }
            Kind::Pointer { to, is_const } => {
                let pointee_qualifier = if *is_const && !matches!(to().kind, Kind::Atomic(_)) { "const " } else { "" };
                return self.declare_qualified(to(), pointee_qualifier, &pointer(qualifier, inner), Need::Name);
            }
            Kind::FunctionPointer { parameters, result, is_variadic, is_system } => {
                let parameters = self.parameters(parameters, *is_variadic)?;
                self.needs.system_call |= is_system;
                let convention = if *is_system { format!("{}_SYSTEM ", self.guard) } else { String::new() };
                let declarator = format!("({convention}{})({parameters})", pointer(qualifier, inner));
                return self.declare_passed(result(), &declarator);
            }
            Kind::Vector { c, include, .. } => {
                return Ok(format!("{qualifier}{}", self.declare_foreign(ty, c, Some(include), inner)?));
            }
            // It is always a field's whole type, so nothing points to it and qualifies it.
            Kind::Foreign { c, include } => return self.declare_foreign(ty, c, *include, inner),
            Kind::Packed(_) => self.refer_to_packed(ty, need)?,
            Kind::Void => "void".into(),
            Kind::Scalar { c, .. } => {
                self.needs.bool |= *c == "bool";
                (*c).into()
            }
            Kind::Atomic(value) => {
                self.needs.atomic = true;
                let value = self.declare(value, "", Need::Size)?;
                format!("{}_ATOMIC({value})", self.guard)
            }
            Kind::Defined(definition) => self.refer_to(ty, definition, names::of_definition(definition), need)?,
        };
        Ok(format!("{qualifier}{base} {inner}").trim_end().into())
    }

    pub(super) fn declare_array(
        &mut self,
        element: &'static TypeLayout,
        qualifier: &str,
        inner: &str,
    ) -> Result<String, Error> {
        if matches!(element.kind, Kind::Void) {
            return Err(unsupported("C has no arrays of a zero-sized type; remove it"));
        }
        super::flexible::reject_flexible(element)?;
        self.declare_qualified(element, qualifier, inner, Need::Size)
    }

    fn parameters(&mut self, parameters: &[Lazy], is_variadic: bool) -> Result<String, Error> {
        if parameters.iter().any(|parameter| matches!(parameter().kind, Kind::Void)) {
            return Err(unsupported("C has no zero-sized parameters; remove it"));
        }
        let declared = parameters.iter().map(|parameter| self.declare_passed(parameter(), ""));
        let list = declared.collect::<Result<Vec<String>, Error>>()?.join(", ");
        match (list.is_empty(), is_variadic) {
            (true, true) => Err(unsupported("C11 has no variadic functions without a first parameter; add one")),
            (true, false) => Ok("void".into()),
            (false, true) => Ok(list + ", ..."),
            (false, false) => Ok(list),
        }
    }

    fn declare_passed(&mut self, ty: &'static TypeLayout, inner: &str) -> Result<String, Error> {
        let kind = ty.through_newtypes().kind;
        let is_foreign_array = matches!(kind, Kind::Foreign { c, .. } if c.ends_with(']'));
        if is_foreign_array || matches!(kind, Kind::Array(..) | Kind::Atomic(_)) {
            return Err(unsupported("C and C++ cannot pass an array or an atomic by value; pass a pointer"));
        }
        self.declare(ty, inner, Need::Name)
    }
}

fn pointer(qualifier: &str, inner: &str) -> String {
    format!("*{qualifier}{inner}").trim_end().into()
}

/// `[]` binds tighter than `*`.
fn grouped(inner: &str) -> String {
    if inner.starts_with('*') { format!("({inner})") } else { inner.into() }
}
