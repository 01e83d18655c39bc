//! Types that another header defines: vectors, and those named with `c_type`.

use std::format;
use std::string::String;

use super::definitions::{Definitions, unsupported};
use super::packing::innermost;
use crate::TypeLayout;
use crate::c::{Error, names};
use crate::layout::describe::Kind;

impl Definitions<'_> {
    /// Declares `declarator` to be a `c`, after asserting once that C gives that type the layout of `ty`.
    pub(super) fn declare_foreign(
        &mut self,
        ty: &TypeLayout,
        c: &'static str,
        include: Option<&'static str>,
        declarator: &str,
    ) -> Result<String, Error> {
        if ty.size == 0 {
            return Err(unsupported("C has no zero-sized types; remove it"));
        }
        if let Some(include) = include.filter(|include| !self.needs.includes.contains(include)) {
            self.needs.includes.push(include);
        }
        self.needs.bool |= names::words(c).any(|word| word == "bool");
        if names::is_identifier(c) && names::objection(c).is_none() {
            self.typedefs.insert(c.into());
        }
        if self.asserted.insert((c, ty.size, ty.align)) {
            let extension = self.extension(c);
            let assertions = self.assertions(ty, c, &[]);
            self.output += "\n";
            self.output.extend(assertions.lines().map(|line| format!("{extension}{line}\n")));
        }
        let (base, lengths) = c.split_at(c.find('[').unwrap_or(c.len()));
        let space = if base.ends_with('*') { "" } else { " " };
        let is_grouped = declarator.starts_with('*') && !lengths.is_empty();
        let declarator = if is_grouped { format!("({declarator})") } else { declarator.into() };
        Ok(format!("{base}{space}{declarator}{lengths}").trim_end().into())
    }

    /// What must precede a declaration with this text, for `-pedantic` to accept it.
    pub(super) fn extension(&mut self, text: &str) -> String {
        let is_needed = names::words(text).any(|word| ["_Complex", "__int128"].contains(&word));
        self.needs.extension |= is_needed;
        if is_needed { format!("{}_EXTENSION ", self.guard) } else { String::new() }
    }
}

/// Without AVX, GCC's `alignof` says 16 for a wider vector and for what holds one, though it lays them out stricter.
pub(super) fn alignof_operator(ty: &TypeLayout) -> &'static str {
    fn may_hold_a_vector(ty: &TypeLayout) -> bool {
        let ty = innermost(ty);
        matches!(ty.kind, Kind::Vector { .. } | Kind::Foreign { .. })
            || ty.newtype_contents().is_some_and(may_hold_a_vector)
            || ty.fields().iter().any(|field| may_hold_a_vector(field.ty()))
    }
    if ty.align > 16 && may_hold_a_vector(ty) { "__alignof" } else { "alignof" }
}
